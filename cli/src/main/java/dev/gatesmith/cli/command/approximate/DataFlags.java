package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ErrorOptions;
import dev.gatesmith.circuit.run.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Pictures and rows of numbers to take the means over, for {@code error} and {@code approx}. */
final class DataFlags {
  private static final Pattern WINDOW = Pattern.compile("(\\d{1,4})(?:[xX\u00d7](\\d{1,4}))?");

  @Option(
      names = "--images",
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Take means over these pictures: PGM, PNG, JPEG and others. Colour becomes luma.")
  List<Path> images = new ArrayList<>();

  @Option(
      names = "--window",
      paramLabel = "WxH",
      description =
          "The pixels that the first inputs take, row by row, such as 3x3 (default: all inputs, as a"
              + " square).")
  @Nullable String window;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description =
          "Take means over these numbers: a CSV with a column for each input. Beside --images it"
              + " gives the other inputs, and each row runs on each picture.")
  @Nullable Path data;

  boolean isAnyGiven() {
    return !images.isEmpty() || window != null || data != null;
  }

  /** Reads the files. */
  ErrorOptions addTo(ErrorOptions given) {
    ErrorOptions options = given;
    if (window != null) {
      Matcher size = WINDOW.matcher(window);
      if (images.isEmpty() || !size.matches()) {
        throw new BadInputException(
            images.isEmpty()
                ? "--window does nothing without --images"
                : "--window: '" + window + "' is no width and height, such as 3x3");
      }
      String height = size.group(size.group(2) == null ? 1 : 2);
      options = options.withWindow(Integer.parseInt(size.group(1)), Integer.parseInt(height));
    }
    options = images.isEmpty() ? options : options.withImages(images);
    return data == null ? options : options.withData(data);
  }
}
