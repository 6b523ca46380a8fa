package dev.gatesmith.cells.library;

/**
 * A shell-style pattern for a whole cell name: {@code *}, {@code ?}, and sets such as {@code [12]},
 * {@code [a-f]} and {@code [!0]}. A bracket that is never closed stands for itself.
 */
record NamePattern(String text) {
  private static final int MISMATCH = -1;

  /** Takes time in proportion to the product of the two lengths. */
  boolean fits(String name) {
    int afterStar = -1;
    int retryFrom = 0;
    int at = 0;
    for (int i = 0; i < name.length(); ) {
      if (text.startsWith("*", at)) {
        afterStar = ++at;
        retryFrom = i;
        continue;
      }
      int next = at < text.length() ? step(at, name.charAt(i)) : MISMATCH;
      if (next != MISMATCH) {
        at = next;
        i++;
      } else if (afterStar >= 0) {
        at = afterStar;
        i = ++retryFrom;
      } else {
        return false;
      }
    }
    return text.substring(at).replace("*", "").isEmpty();
  }

  /** Where the pattern goes on if its element at {@code at} takes the character. */
  private int step(int at, char character) {
    boolean isNegated = text.startsWith("[!", at) || text.startsWith("[^", at);
    int first = at + (isNegated ? 2 : 1);
    int close = text.charAt(at) == '[' ? text.indexOf(']', first + 1) : -1;
    if (close < 0) {
      return text.charAt(at) == '?' || text.charAt(at) == character ? at + 1 : MISMATCH;
    }
    boolean isInSet = false;
    int i = first;
    while (i < close) {
      int last = i + 2 < close && text.charAt(i + 1) == '-' ? i + 2 : i;
      isInSet |= text.charAt(i) <= character && character <= text.charAt(last);
      i = last + 1;
    }
    return isInSet != isNegated ? close + 1 : MISMATCH;
  }
}
