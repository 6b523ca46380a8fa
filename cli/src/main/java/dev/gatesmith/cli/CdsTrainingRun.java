package dev.gatesmith.cli;

import dev.gatesmith.cli.terminal.Terminal;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * The training run for class-data sharing (CDS). It runs the samples of {@link CommandTable}, so
 * that the launcher can list the classes that they load, and archive them. A class that no sample
 * loads works the same, and loads more slowly.
 */
public final class CdsTrainingRun {
  /** Loads the JSON writer, which the samples' plain output does not. */
  private static final SampleRun AS_JSON = new SampleRun("stats IN/full_adder.blif --json");

  private CdsTrainingRun() {}

  /** Takes the folder of examples, and a folder to write in. */
  public static void main(String[] folders) {
    Path examples = Path.of(folders[0]);
    Path scratch = Path.of(folders[1]);
    var terminal =
        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, 0);
    for (CommandTable.Row row : CommandTable.ROWS) {
      if (row.classes() == CommandTable.Classes.ARCHIVED) {
        row.sampleRuns().forEach(run -> Commands.run(terminal, run.arguments(examples, scratch)));
      }
    }
    Commands.run(terminal, AS_JSON.arguments(examples, scratch));
    WarmUp.startFor(new String[] {"map"});
    Main.main(new String[] {"--version"});
  }
}
