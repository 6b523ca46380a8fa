package dev.gatesmith.cli.flags;

import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.cli.terminal.Wording;
import dev.gatesmith.search.generate.Generator;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of flags, so that a senseless one is refused before any work starts. */
public final class Values {
  private Values() {}

  private static long wholeNumber(String text, long least, long most) {
    var refusal = "'" + text + "' is not a whole number from " + least + " to " + most;
    try {
      long value = Long.parseLong(text);
      if (value < least || value > most) {
        throw new TypeConversionException(refusal);
      }
      return value;
    } catch (NumberFormatException e) {
      throw new TypeConversionException(refusal);
    }
  }

  /** Unlike Double's parser, this refuses "NaN", and "1d", which a user may mean as a day. */
  public static double positive(String text, double most, String wanted) {
    var refusal = "'" + text + "' is not " + wanted;
    try {
      double value = new BigDecimal(text).doubleValue();
      if (value <= 0 || value > most) {
        throw new TypeConversionException(refusal);
      }
      return value;
    } catch (NumberFormatException e) {
      throw new TypeConversionException(refusal);
    }
  }

  private static double zeroOrPositive(String text, int most) {
    return text.matches("0+(\\.0*)?") ? 0 : positive(text, most, "a number from 0 to " + most);
  }

  private static <T> TypeConversionException notAmong(
      String text, T[] choices, Function<T, String> spelling) {
    String words = Arrays.stream(choices).map(spelling).collect(Collectors.joining(", "));
    return new TypeConversionException("'" + text + "' is not one of " + words);
  }

  /**
   * An enum's constant, in any case. Converters are classes, because a lambda of one of picocli's
   * Java 5 interfaces keeps that interface out of the start-up archive.
   */
  public static final class Word<E> implements ITypeConverter<E> {
    private final E[] constants;

    public Word(Class<E> type) {
      constants = type.getEnumConstants();
    }

    @Override
    public E convert(String text) {
      for (E constant : constants) {
        if (Wording.word((Enum<?>) constant).equalsIgnoreCase(text)) {
          return constant;
        }
      }
      throw notAmong(text, constants, constant -> Wording.word((Enum<?>) constant));
    }
  }

  static final class Threads implements ITypeConverter<Integer> {
    private static final int MOST = 4096;

    @Override
    public Integer convert(String text) {
      return (int) wholeNumber(text, 1, MOST);
    }
  }

  static final class Seed implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return wholeNumber(text, Long.MIN_VALUE, Long.MAX_VALUE);
    }
  }

  public static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return (int) wholeNumber(text, 0, Integer.MAX_VALUE);
    }
  }

  public static final class PositiveCount implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return (int) wholeNumber(text, 1, Integer.MAX_VALUE);
    }
  }

  public static final class BatchSize implements ITypeConverter<Integer> {
    private static final int MOST = 8192;

    @Override
    public Integer convert(String text) {
      return (int) wholeNumber(text, 1, MOST);
    }
  }

  public static final class Seconds implements ITypeConverter<Duration> {
    /** About thirty years, which still fits a {@code long} in nanoseconds. */
    private static final double MOST = 1e9;

    @Override
    public Duration convert(String text) {
      double seconds =
          positive(text, Double.MAX_VALUE, "a number of seconds above 0, such as 10 or 0.5");
      return Duration.ofNanos(Math.round(Math.min(seconds, MOST) * 1e9));
    }
  }

  public static final class Rate implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return positive(text, 1, "a number above 0 and at most 1");
    }
  }

  public static final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return zeroOrPositive(text, 1);
    }
  }

  public static final class Weight implements ITypeConverter<Double> {
    private static final int MOST = 100;

    @Override
    public Double convert(String text) {
      return zeroOrPositive(text, MOST);
    }
  }

  public static final class Playouts implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return (int) wholeNumber(text, 1, Generator.MAX_PLAYOUTS);
    }
  }

  static final class FormatName implements ITypeConverter<CircuitFormat> {
    @Override
    public CircuitFormat convert(String text) {
      return CircuitFormat.named(text.startsWith(".") ? text.substring(1) : text)
          .orElseThrow(() -> notAmong(text, CircuitFormat.values(), CircuitFormat::extension));
    }
  }
}
