package dev.gatesmith.agents.mapping.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Applies a model's reply to an operator. A reply holds SEARCH/REPLACE edits, or else the new text
 * of the block or of the whole file; prose and fences around either do no harm.
 */
public final class Edits {
  private static final Pattern SEARCH = Pattern.compile("(?m)^[ \t]*<{5,9} ?SEARCH[ \t]*\n");
  private static final Pattern DIVIDER = Pattern.compile("(?m)^[ \t]*={5,9}[ \t]*\n");
  private static final Pattern REPLACE = Pattern.compile("(?m)^[ \t]*>{5,9} ?REPLACE");
  private static final Pattern FENCE = Pattern.compile("(?m)^[ \t]*```.*$");
  private static final Pattern CLASS = Pattern.compile("(?m)^(public |final )*class \\w+");

  private Edits() {}

  /** Returns the new source, or throws a {@link Rejection}. */
  public static String apply(String source, String reply) {
    String text = reply.replace("\r\n", "\n");
    if (text.isBlank()) {
      throw new Rejection(Verdict.NO_REPLY, "the reply is empty");
    }
    String[] edits = SEARCH.split(text, -1);
    String edited = edits.length > 1 ? source : rewritten(source, code(text));
    for (int i = 1; i < edits.length; i++) {
      edited = replace(edited, edits[i]);
    }
    EvolveBlock old = EvolveBlock.of(source);
    EvolveBlock block =
        EvolveBlock.find(edited)
            .filter(found -> isSame(found.before(), old.before()))
            .filter(found -> isSame(found.after(), old.after()))
            .orElseThrow(Edits::outsideMarkers);
    if (isSame(block.body(), old.body())) {
      throw new Rejection(Verdict.NO_CHANGE, "the edit changes no code");
    }
    return bounded(old.around(block.body()));
  }

  private static String replace(String source, String edit) {
    String[] halves = DIVIDER.split(edit, 2);
    if (halves.length < 2) {
      throw new Rejection(Verdict.NO_EDIT, "an edit lacks its ======= line");
    }
    String search = bounded(halves[0].strip());
    String replacement = replacement(halves[1]);
    List<String> wanted = search.lines().map(String::strip).toList();
    var lines = new ArrayList<>(source.lines().toList());
    List<String> stripped = lines.stream().map(String::strip).toList();
    int at = wanted.isEmpty() ? -1 : Collections.indexOfSubList(stripped, wanted);
    if (at < 0 || at != Collections.lastIndexOfSubList(stripped, wanted)) {
      return replaceFragment(source, search, replacement.strip());
    }
    lines.subList(at, at + wanted.size()).clear();
    lines.addAll(at, replacement.lines().toList());
    return bounded(String.join("\n", lines) + "\n");
  }

  /** Without its closing line, a replacement ends at a code fence or with the edit's text. */
  private static String replacement(String afterDivider) {
    String[] closed = REPLACE.split(afterDivider, 2);
    if (closed.length == 2) {
      return closed[0];
    }
    String open = FENCE.split(afterDivider, 2)[0].stripTrailing();
    if (open.isEmpty()) {
      throw new Rejection(Verdict.NO_EDIT, "an edit lacks its new lines and its >>>>>>> REPLACE");
    }
    return open;
  }

  /**
   * Models often quote only part of a line, or change the spacing and comments of what they quote.
   */
  private static String replaceFragment(String source, String wanted, String replacement) {
    int at = wanted.isEmpty() ? -1 : source.indexOf(wanted);
    if (at >= 0 && at == source.lastIndexOf(wanted)) {
      return bounded(source.replace(wanted, replacement));
    }
    List<TokenSearch.Span> spans = TokenSearch.find(source, wanted);
    if (spans.size() != 1) {
      String problem =
          spans.isEmpty() && at < 0
              ? "is not in the operator"
              : "is in the operator more than once";
      throw new Rejection(Verdict.NO_MATCH, "the text to find " + problem + ": " + wanted);
    }
    String rest = source.substring(spans.get(0).end());
    // A line comment at the replacement's end must not swallow the code after it.
    boolean endsInComment = replacement.substring(replacement.lastIndexOf('\n') + 1).contains("//");
    String gap = endsInComment && !rest.startsWith("\n") ? "\n" : "";
    return bounded(source.substring(0, spans.get(0).start()) + replacement + gap + rest);
  }

  /**
   * The last fenced block that defines an operator's method, or a reply that is nothing but code.
   * The last block need not be closed.
   */
  private static String code(String reply) {
    String[] parts = FENCE.split(reply, -1);
    int lastBlock = parts.length % 2 == 0 ? parts.length - 1 : Math.max(0, parts.length - 2);
    for (int i = lastBlock; i >= 0; i -= 2) {
      if (parts[i].contains("int choose(") || parts[i].contains("double costOfLeaves(")) {
        return bounded(parts[i].replaceFirst("^\n+", ""));
      }
    }
    throw new Rejection(Verdict.NO_EDIT, "the reply holds no edit and no operator");
  }

  private static String rewritten(String source, String code) {
    if (CLASS.matcher(code).find()) {
      return code;
    }
    Optional<EvolveBlock> marked = EvolveBlock.find(code);
    if (marked.isPresent() && !isSame(marked.get().before() + marked.get().after(), "")) {
      throw outsideMarkers();
    }
    return EvolveBlock.of(source).around(marked.map(EvolveBlock::body).orElse(code));
  }

  private static boolean isSame(String code, String other) {
    return Program.normalized(code).equals(Program.normalized(other));
  }

  private static String bounded(String source) {
    if (source.length() > Program.MAX_SOURCE_LENGTH) {
      throw new Rejection(
          Verdict.FORBIDDEN, "an operator may have " + Program.MAX_SOURCE_LENGTH + " characters");
    }
    return source;
  }

  private static Rejection outsideMarkers() {
    return new Rejection(
        Verdict.OUTSIDE_MARKERS, "the edit changes the EVOLVE-BLOCK markers or code outside them");
  }
}
