package dev.gatesmith.cli.abc;

import dev.gatesmith.circuit.run.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Reads the small text files that Yosys hands to ABC. */
final class ScriptText {
  private static final int MAX_BYTES = 1 << 20;

  private ScriptText() {}

  static List<String> lines(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw BadInputException.in(file, "is larger than 1 MB, the limit for a script");
      }
      return new String(bytes, StandardCharsets.UTF_8).replace("\ufeff", "").lines().toList();
    } catch (NoSuchFileException e) {
      throw BadInputException.in(file, "no such file");
    } catch (IOException e) {
      throw BadInputException.in(file, "cannot be read");
    }
  }
}
