package dev.gatesmith.approx.accelerator.data;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads whole numbers as spreadsheets and programs write them, in any of the usual locales. */
final class CellNumbers {
  private static final Pattern PLAIN = Pattern.compile("-?[0-9]{1,18}");
  private static final Pattern HEXADECIMAL = Pattern.compile("(?i)0x([0-9a-f]{1,16})");
  private static final Pattern AS_TEXT = Pattern.compile("'(.*)|=\"(.*)\"");
  private static final Pattern NEGATIVE = Pattern.compile("\\((.*)\\)|(.*[0-9])-");
  private static final Pattern BLANK_GROUP =
      Pattern.compile("(?<=[0-9])[ '\\u00a0\\u202f\\u2019](?=[0-9]{3}(?![0-9]))");
  private static final Pattern DECIMAL_POINT = notation(",", "\\.");
  private static final Pattern DECIMAL_COMMA = notation("\\.", ",");

  private CellNumbers() {}

  /**
   * The value of a cell.
   *
   * @param hasDecimalPoints whether the file is known to write one and a half as 1.5
   * @throws NumberFormatException with words that can follow the cell's text in a message
   */
  static BigInteger parse(String cell, boolean hasDecimalPoints) {
    if (PLAIN.matcher(cell).matches()) {
      return BigInteger.valueOf(Long.parseLong(cell));
    }
    String text = unwrap(AS_TEXT, cell, "").replace('\u2212', '-');
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return text.equalsIgnoreCase("true") ? BigInteger.ONE : BigInteger.ZERO;
    }
    Matcher hexadecimal = HEXADECIMAL.matcher(text);
    if (hexadecimal.matches()) {
      return new BigInteger(hexadecimal.group(1), 16);
    }
    text = BLANK_GROUP.matcher(unwrap(NEGATIVE, text, "-")).replaceAll("");
    Optional<BigDecimal> withPoint =
        Optional.of(text)
            .filter(DECIMAL_POINT.asMatchPredicate())
            .map(digits -> new BigDecimal(digits.replace(",", "")));
    Optional<BigDecimal> withComma =
        Optional.of(text)
            .filter(DECIMAL_COMMA.asMatchPredicate())
            .map(digits -> new BigDecimal(digits.replace(".", "").replace(',', '.')));
    BigDecimal value =
        withPoint.or(() -> withComma).orElseThrow(() -> new NumberFormatException("is no number"));
    if (!hasDecimalPoints && withComma.orElse(value).compareTo(value) != 0) {
      throw new NumberFormatException(
          "may have a decimal mark or a thousands separator; save the numbers without either");
    }
    try {
      return value.toBigIntegerExact();
    } catch (ArithmeticException e) {
      throw new NumberFormatException("is no whole number; scale it to the input's integers");
    }
  }

  /** The content of a pattern's first or second group after a prefix, or else the whole text. */
  private static String unwrap(Pattern pattern, String text, String prefix) {
    Matcher parts = pattern.matcher(text);
    return parts.matches() ? prefix + parts.group(parts.group(1) != null ? 1 : 2) : text;
  }

  private static Pattern notation(String group, String mark) {
    return Pattern.compile(
        "[+-]?(?:[0-9]{1,40}|[1-9][0-9]{0,2}(?:"
            + group
            + "[0-9]{3}){1,8})(?:"
            + mark
            + "[0-9]{0,40})?(?:[eE][+-]?[0-9]{1,3})?");
  }
}
