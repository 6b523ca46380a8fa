package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ErrorOptions;
import dev.gatesmith.cli.flags.Values;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How error is measured, for {@code error} and {@code approx}. */
final class ErrorFlags {
  @Option(
      names = "--word",
      paramLabel = "BUS",
      split = ",",
      hideParamSyntax = true,
      description =
          "Read this bus, or positions like 0:7, as a number of its own. May be repeated (default:"
              + " all outputs are one number, the first the lowest bit).")
  List<String> words = new ArrayList<>();

  @Option(names = "--signed", description = "Read numbers in two's complement.")
  boolean signed;

  @Option(
      names = "--vectors",
      paramLabel = "FILE",
      description =
          "Take means over these inputs: text or CSV, one a line, with a 0 or 1 for each input"
              + " (default: every input is as likely).")
  @Nullable Path vectors;

  @Mixin DataFlags data = new DataFlags();

  @Option(
      names = "--confidence",
      paramLabel = "P",
      converter = Confidence.class,
      description = "Of whatever rests on a sample, such as 0.95 or 95%% (default: 0.99).")
  double confidence = 0.99;

  @Option(
      names = "--t-test",
      description =
          "Where the error's range is not proved, ignore errors too rare for the sample. The result is only estimated, and may be far off.")
  boolean tTest;

  /** Whether the means are taken over the user's vectors, pictures or rows. */
  boolean hasInputs() {
    return vectors != null || data.isAnyGiven();
  }

  ErrorOptions options() {
    ErrorOptions options =
        ErrorOptions.defaults()
            .withWords(words)
            .withSigned(signed)
            .withConfidence(confidence)
            .withTTest(tTest);
    return data.addTo(vectors == null ? options : options.withVectors(vectors));
  }

  /** A share, or a percentage: no confidence is both. */
  static final class Confidence implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      boolean hasSign = text.endsWith("%");
      String digits = hasSign ? text.substring(0, text.length() - 1).strip() : text;
      double value = Values.positive(digits, 100, "a confidence, such as 0.99 or 99%");
      return hasSign || value >= 50
          ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
          : value;
    }
  }
}
