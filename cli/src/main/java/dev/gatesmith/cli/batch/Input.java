package dev.gatesmith.cli.batch;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.ReadOptions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.terminal.Terminal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** A circuit that is yet to be read, from a file or from standard input. */
public record Input(Path path, ReadOptions options) implements Job {
  /** Stands for standard input or output. */
  public static final Path STANDARD = Path.of("-");

  public static void requireStandardOnce(List<Path> files) {
    if (Collections.frequency(files, STANDARD) > 1) {
      throw new BadInputException("-: standard input can be read only once");
    }
  }

  /** What messages call a file. */
  public static String nameOf(Path file) {
    return file.equals(STANDARD) ? "<stdin>" : file.toString();
  }

  public boolean isStandard() {
    return path.equals(STANDARD);
  }

  @Override
  public String name() {
    return nameOf(path);
  }

  public Circuit read(Terminal terminal) {
    return isStandard()
        ? Gatesmith.read(terminal.in(), name(), options)
        : Gatesmith.read(path, options);
  }
}
