package dev.gatesmith.formats.nets;

import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/**
 * A format's rules for names.
 *
 * @param format its title, for notes
 * @param legal returns a legal name as it is, and makes any other legal
 * @param inputMayBeOutput whether one net may be listed as both
 */
public record NameRules(String format, UnaryOperator<String> legal, boolean inputMayBeOutput) {
  /** Puts an underscore for each space, control character and {@code forbidden} character. */
  public static String replacing(String name, IntPredicate forbidden) {
    char[] legalized = null;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c <= ' ' || Character.isISOControl(c) || forbidden.test(c)) {
        legalized = legalized == null ? name.toCharArray() : legalized;
        legalized[i] = '_';
      }
    }
    return legalized == null ? name : new String(legalized);
  }

  /** A name for the formats that {@code Lines} reads, given their own punctuation. */
  public static String word(String name, String punctuation) {
    String word = replacing(name, c -> c == '#' || punctuation.indexOf(c) >= 0);
    return word.isEmpty() || word.endsWith("\\") ? word + "_" : word;
  }
}
