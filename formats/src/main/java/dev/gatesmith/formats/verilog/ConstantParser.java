package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.text.Source;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the value of a number or string token. */
final class ConstantParser {
  static final int INTEGER_WIDTH = 32;

  /** Converting decimal digits takes time quadratic in their number. */
  private static final int MAX_DECIMAL_DIGITS = 10_000;

  private static final Pattern BASED = Pattern.compile("([0-9]*)'(s?)([bodh])(.+)");
  private static final Pattern FILLER = Pattern.compile("[\\s_]");

  private ConstantParser() {}

  /** Only a wildcard pattern, which is a label of casez or casex, may have z or ? digits. */
  static Expression.Constant number(Lexer in, boolean isPattern) {
    String text = in.text();
    if (text.length() < 10 && isDecimal(text)) {
      return Expression.Constant.integer(Integer.parseInt(text));
    }
    text = FILLER.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    if (isDecimal(text)) {
      BigInteger value = decimal(text, in);
      return new Expression.Constant(value, Math.max(INTEGER_WIDTH, value.bitLength() + 1), true);
    }
    Matcher parts = BASED.matcher(text);
    if (!parts.matches()) {
      throw text.matches("'[01xz]?") ? in.unsupported(Source.quote(text)) : in.expected("a number");
    }
    String digits = parts.group(4).replace('?', 'z');
    if (!isPattern && digits.indexOf('z') >= 0) {
      throw in.unsupported("the high-impedance value " + Source.quote(in.text()));
    }
    return based(parts.group(1), !parts.group(2).isEmpty(), parts.group(3).charAt(0), digits, in);
  }

  /** Eight bits a character, the last one lowest. */
  static Expression.Constant string(Lexer in) {
    String text = in.text();
    String content = text.substring(1, text.length() - 1);
    if (content.indexOf('\\') >= 0) {
      throw in.unsupported("a string with an escape");
    }
    byte[] bytes = content.getBytes(StandardCharsets.UTF_8);
    return new Expression.Constant(
        new BigInteger(1, bytes), Byte.SIZE * Math.max(1, bytes.length), false);
  }

  private static Expression.Constant based(
      String size, boolean signed, char base, String digits, Lexer in) {
    String known = digits.replace('x', '0').replace('z', '0');
    BigInteger value = base == 'd' ? decimal(known, in) : binary(known, bitsPerDigit(base), in);
    int width = Math.max(INTEGER_WIDTH, value.bitLength());
    if (!size.isEmpty()) {
      BigInteger given = decimal(size, in);
      int limit = in.source().limits().busWidth();
      if (given.signum() == 0 || given.compareTo(BigInteger.valueOf(limit)) > 0) {
        throw in.error(
            "the size of "
                + Source.quote(in.text())
                + " is out of range: the limit is "
                + limit
                + " bits");
      }
      width = given.intValue();
    }
    if (value.bitLength() > width) {
      in.source().note("a literal has more bits than its size, and is cut down as Verilog says");
    }
    if (known.equals(digits)) {
      return new Expression.Constant(value, width, signed);
    }
    BigInteger within =
        size.isEmpty()
            ? BigInteger.ONE.negate()
            : BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
    return new Expression.Constant(
        value,
        width,
        signed,
        mask(digits, 'x', base, in).and(within),
        mask(digits, 'z', base, in).and(within));
  }

  /**
   * The bits of the digits that are {@code symbol}. If the first digit is, it extends leftwards.
   */
  private static BigInteger mask(String digits, char symbol, char base, Lexer in) {
    int bits = bitsPerDigit(base);
    char ones = Character.forDigit((1 << bits) - 1, 1 << bits);
    String marked = digits.replaceAll("[^" + symbol + "]", "0").replace(symbol, ones);
    BigInteger mask = binary(marked, bits, in);
    return digits.charAt(0) == symbol
        ? mask.subtract(BigInteger.ONE.shiftLeft(bits * digits.length()))
        : mask;
  }

  private static int bitsPerDigit(char base) {
    return base == 'b' ? 1 : base == 'o' ? 3 : 4;
  }

  private static BigInteger decimal(String digits, Lexer in) {
    if (!isDecimal(digits)) {
      throw in.expected("a number");
    }
    in.source().requireWithin(digits.length(), MAX_DECIMAL_DIGITS, "decimal digits", in.line());
    return new BigInteger(digits);
  }

  private static BigInteger binary(String digits, int bitsPerDigit, Lexer in) {
    long width = (long) digits.length() * bitsPerDigit;
    in.source().requireWithin(width, in.source().limits().busWidth(), "bits", in.line());
    byte[] bytes = new byte[(int) width / Byte.SIZE + 1];
    for (int bit = 0; bit < width; bit++) {
      int digit =
          Character.digit(
              digits.charAt(digits.length() - 1 - bit / bitsPerDigit), 1 << bitsPerDigit);
      if (digit < 0) {
        throw in.error("a digit of " + Source.quote(in.text()) + " is out of range for its base");
      }
      bytes[bytes.length - 1 - bit / Byte.SIZE] |=
          (byte) (((digit >> (bit % bitsPerDigit)) & 1) << (bit % Byte.SIZE));
    }
    return new BigInteger(1, bytes);
  }

  private static boolean isDecimal(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!Keywords.isDigit(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }
}
