package dev.gatesmith.cli.abc;

import dev.gatesmith.circuit.run.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Reads the small text files that Yosys hands to ABC. */
final class ScriptText {
  /** A box library has a line for each output of each kind of memory and DSP block. */
  static final int MAX_LIBRARY_MEGABYTES = 64;

  private ScriptText() {}

  static List<String> lines(Path file) {
    return lines(file, 1);
  }

  /** The words of a library's line, up to one that starts a comment. */
  static String[] words(String line) {
    return Arrays.stream(line.strip().split("\\s+", -1))
        .takeWhile(word -> !word.isEmpty() && !word.startsWith("#"))
        .toArray(String[]::new);
  }

  static List<String> lines(Path file, int maxMegabytes) {
    int maxBytes = maxMegabytes << 20;
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw BadInputException.in(
            file, "is larger than " + maxMegabytes + " MB, the limit for such a file");
      }
      return new String(bytes, StandardCharsets.UTF_8).replace("\ufeff", "").lines().toList();
    } catch (NoSuchFileException e) {
      throw BadInputException.in(file, "no such file");
    } catch (IOException e) {
      throw BadInputException.in(file, "cannot be read");
    }
  }
}
