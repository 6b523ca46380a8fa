package dev.gatesmith.cli.flags;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Inputs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reads {@code --lib}: one word, and any after it that are named like libraries, as by a glob. */
public final class LibraryFiles extends FileList {
  @Override
  String what() {
    return "a file or a folder";
  }

  @Override
  boolean isNamedLikeOne(String word) {
    return isLibrary(word);
  }

  /** A folder stands for the libraries in it, in the order of their names. */
  public static List<Path> expand(List<Path> named) {
    var files = new ArrayList<Path>();
    for (Path path : named) {
      files.addAll(Files.isDirectory(path) ? inFolder(path) : List.of(path));
    }
    return files;
  }

  private static List<Path> inFolder(Path folder) {
    List<Path> files =
        Inputs.visibleEntries(folder).stream()
            .filter(file -> isLibrary(file.toString()) && !Files.isDirectory(file))
            .toList();
    if (files.isEmpty()) {
      throw BadInputException.in(folder, "holds no .lib or .genlib file");
    }
    return files;
  }

  private static boolean isLibrary(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Stream.of(".lib", ".genlib", ".liberty")
        .anyMatch(extension -> lower.endsWith(extension) || lower.endsWith(extension + ".gz"));
  }
}
