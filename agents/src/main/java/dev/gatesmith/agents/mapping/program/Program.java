package dev.gatesmith.agents.mapping.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.mapper.cell.Operators;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The sources of the operators, with the rounds and the price of delay of {@link Operators}. */
public record Program(
    Map<Operator, String> sources, int areaFlowRounds, int exactAreaRounds, double delayPrice) {
  public static final int MAX_SOURCE_LENGTH = 60_000;

  private static final String PLAIN = "plain/Plain";

  private static final Pattern LITERAL_OR_COMMENT =
      Pattern.compile("(\"[^\"\n]*\"|'[^'\n]')|//[^\n\r]*|/\\*.*?\\*/", Pattern.DOTALL);

  private static final String FRAME =
      """
      import dev.gatesmith.mapper.operators.*;
      import java.util.Arrays;

      public final class %s implements %s {
        // EVOLVE-BLOCK-START
      %s  // EVOLVE-BLOCK-END
      }
      """;

  public Program {
    sources = Map.copyOf(sources);
  }

  public static Program plain() {
    return shipped(PLAIN, Operators.plain());
  }

  /** The set that users know as {@code default}. */
  public static Program tuned() {
    return shipped("tuned/Tuned", Operators.tuned());
  }

  /** The text of a type in the mapper's package of operators. */
  public static String shippedSource(String type) {
    try (InputStream in = Program.class.getResourceAsStream("shipped-sources/" + type + ".java")) {
      return new String(Objects.requireNonNull(in, type).readAllBytes(), UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String source(Operator operator) {
    return Objects.requireNonNull(sources.get(operator));
  }

  public Program with(Operator operator, String source) {
    var changed = new EnumMap<>(sources);
    changed.put(operator, source);
    return new Program(changed, areaFlowRounds, exactAreaRounds, delayPrice);
  }

  public Program withRounds(int areaFlow, int exactArea) {
    return new Program(sources, areaFlow, exactArea, delayPrice);
  }

  public Program withDelayPrice(double price) {
    return new Program(sources, areaFlowRounds, exactAreaRounds, price);
  }

  /** The same for programs that differ only in comments and the amount of white space. */
  public String key() {
    var text = new StringBuilder();
    for (Operator operator : Operator.values()) {
      text.append(normalized(source(operator))).append('\0');
    }
    return digest(text.toString().getBytes(UTF_8));
  }

  public static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * The source without comments and with single spaces. A source with a backslash is returned
   * unchanged, since a Unicode escape can end a comment and hide code from this pattern.
   */
  static String normalized(String source) {
    return source.contains("\\")
        ? source
        : LITERAL_OR_COMMENT.matcher(source).replaceAll("$1 ").replaceAll("\\s+", " ").strip();
  }

  /** Both sets rank cuts in the plain way. */
  private static Program shipped(String prefix, Operators rounds) {
    var sources = new EnumMap<Operator, String>(Operator.class);
    for (Operator operator : Operator.values()) {
      String type = (operator == Operator.RANK_CUT ? PLAIN : prefix) + operator;
      String body = EvolveBlock.of(shippedSource(type)).body();
      sources.put(operator, FRAME.formatted(operator.className(), operator, body));
    }
    return new Program(
        sources, rounds.areaFlowRounds(), rounds.exactAreaRounds(), rounds.delayPrice());
  }
}
