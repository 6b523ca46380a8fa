package dev.gatesmith.formats;

import dev.gatesmith.circuit.text.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Loads the further files of a design that spans several. */
final class ModuleFiles {
  private ModuleFiles() {}

  /**
   * The files of the options that are in the input's format, each once and without the input. So
   * one list serves a whole batch, or both sides of a comparison.
   */
  static List<Source> read(Source input, Format format, ReadOptions options) {
    var sources = new ArrayList<Source>();
    if (options.moduleFiles().isEmpty()) {
      return sources;
    }
    var seen = new HashSet<Path>();
    input.file().map(ModuleFiles::identity).ifPresent(seen::add);
    for (Path file : options.moduleFiles()) {
      boolean isOtherFormat = Format.ofFileName(file.toString()).orElse(format) != format;
      // A missing file is read all the same, for the error that this gives.
      if (!(isOtherFormat && Files.isRegularFile(file)) && seen.add(identity(file))) {
        Source source = Source.read(file, options.limits());
        if (!source.isBlank()
            && Format.ofFileName(source.name()).orElseGet(() -> FormatDetector.of(source))
                == format) {
          sources.add(source);
        }
      }
    }
    return sources;
  }

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException | UnsupportedOperationException e) {
      // Reading the file will report what is wrong with it.
      return file.normalize();
    }
  }
}
