package dev.gatesmith.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** What a mistyped command or flag was meant to be. Picocli's own guesses include unlikely ones. */
final class Suggestion {
  private static final int LONGEST_WORD = 40;
  private static final int SHORTEST_START = 3;

  private Suggestion() {}

  /** The nearest choice that starts like the word, or differs in up to a third of its letters. */
  static Optional<String> among(Collection<String> choices, String typed) {
    String word = bare(typed.split("=", -1)[0]);
    if (word.length() > LONGEST_WORD) {
      return Optional.empty();
    }
    return choices.stream()
        .filter(choice -> isNear(word, bare(choice)))
        .min(Comparator.comparingInt(choice -> edits(word, bare(choice))));
  }

  private static boolean isNear(String word, String choice) {
    boolean startsAlike = choice.startsWith(word) || word.startsWith(choice);
    return edits(word, choice) <= choice.length() / 3
        || (startsAlike && Math.min(word.length(), choice.length()) >= SHORTEST_START);
  }

  private static String bare(String word) {
    return word.replaceFirst("^-+", "").toLowerCase(Locale.ROOT);
  }

  /** Insertions, deletions, replacements, and swaps of neighbours. */
  private static int edits(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[from.length()][to.length()];
  }
}
