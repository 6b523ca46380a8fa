package dev.gatesmith.cli;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A command line of {@link CommandTable}. Spaces separate its words, except inside single quotes.
 * {@code IN/} stands for the folder of examples, and {@code OUT/} for a folder to write in.
 */
record SampleRun(String line) {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");
  private static final Pattern FOLDER = Pattern.compile("\\b(IN|OUT)(?=/)");

  String[] arguments(Path examples, Path scratch) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group(1) == null ? word.group() : word.group(1))
        .map(word -> withFolders(word, examples, scratch))
        .toArray(String[]::new);
  }

  private static String withFolders(String word, Path examples, Path scratch) {
    return FOLDER
        .matcher(word)
        .replaceAll(
            name ->
                Matcher.quoteReplacement(
                    (name.group().equals("IN") ? examples : scratch).toString()));
  }
}
