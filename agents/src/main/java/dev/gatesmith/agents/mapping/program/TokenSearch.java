package dev.gatesmith.agents.mapping.program;

import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a fragment of Java in a source by its tokens, ignoring white space and comments. */
final class TokenSearch {
  /** Character offsets, from the first token's start to the last token's end. */
  record Span(int start, int end) {}

  /** Group 1 is a comment. The two markers are comments too, but count as tokens. */
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              Pattern.quote(EvolveBlock.START),
              Pattern.quote(EvolveBlock.END),
              "(//[^\n]*|/\\*.*?(?:\\*/|\\z))",
              "\"[^\"\n]*\"",
              "\\.?\\d[\\w.]*(?:(?<=[eE])[+-]\\d+)?",
              "[\\w$]+",
              "&&|\\|\\||\\+\\+|--|(?:<<|>>>?|[-+*/%&|^<>!=])=?",
              "[^\\s\\p{Z}]"),
          Pattern.DOTALL);

  private TokenSearch() {}

  /** The first and the last occurrence: none, one if the fragment is unique, or two. */
  static List<Span> find(String source, String fragment) {
    List<MatchResult> tokens = tokens(source);
    List<String> words = tokens.stream().map(MatchResult::group).toList();
    List<String> wanted = tokens(fragment).stream().map(MatchResult::group).toList();
    if (wanted.isEmpty()) {
      return List.of();
    }
    return IntStream.of(
            Collections.indexOfSubList(words, wanted),
            Collections.lastIndexOfSubList(words, wanted))
        .filter(at -> at >= 0)
        .distinct()
        .mapToObj(at -> new Span(tokens.get(at).start(), tokens.get(at + wanted.size() - 1).end()))
        .toList();
  }

  private static List<MatchResult> tokens(String text) {
    return TOKEN.matcher(text).results().filter(token -> token.group(1) == null).toList();
  }
}
