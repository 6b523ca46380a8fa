package dev.gatesmith.cli.terminal;

import java.util.Locale;

/** Phrases that several reports share. They avoid {@code Formatter}, which is slow to start. */
public final class Wording {
  private Wording() {}

  public static String count(long count, String singular, String plural) {
    return count + " " + (count == 1 ? singular : plural);
  }

  public static String gates(long count) {
    return count(count, "gate", "gates");
  }

  /** Rounded to one decimal, with a point under every locale. */
  public static String tenths(double value) {
    long tenths = Math.round(10 * Math.abs(value));
    return (value < 0 && tenths > 0 ? "-" : "") + tenths / 10 + "." + tenths % 10;
  }

  /** A constant as the command line and JSON spell it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
