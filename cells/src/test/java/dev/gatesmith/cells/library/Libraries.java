package dev.gatesmith.cells.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Libraries for tests. */
final class Libraries {
  static final Path EXAMPLES = Path.of(System.getProperty("gatesmith.root"), "examples");
  static final CellLibrary CELLS =
      CellLibrary.read(List.of(EXAMPLES.resolve("cells.genlib")), LibraryOptions.DEFAULT);

  private Libraries() {}

  static CellLibrary library(String text) {
    return library(text, LibraryOptions.DEFAULT);
  }

  static CellLibrary library(String text, LibraryOptions options) {
    try {
      Path file = Files.writeString(Files.createTempFile("cells", ".txt"), text);
      try {
        return CellLibrary.read(List.of(file), options);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
