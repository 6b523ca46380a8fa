package dev.gatesmith.cli.flags;

import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.cli.batch.Batch;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Inputs;
import dev.gatesmith.cli.batch.Outputs;
import dev.gatesmith.cli.batch.Place;
import dev.gatesmith.cli.batch.Placement;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.terminal.Terminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code IN... -o OUT}, for every command that turns each circuit into another. */
public final class FileJobFlags {
  @Parameters(
      arity = "1..*",
      paramLabel = "IN",
      description = "Circuit files, folders of them, or - for standard input.")
  List<Path> named = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description =
          "A file, whose extension picks the format; - for standard output; or a folder, where"
              + " each result keeps its input's name.")
  Place out = Place.local("");

  @Mixin ReadFlags reading = new ReadFlags();
  @Mixin SparkFlag spark = new SparkFlag();

  private @Nullable Placement<FileJob> placement;

  /** The command's own, if it has these flags. */
  public static @Nullable FileJobFlags in(CommandLine line) {
    for (Object mixin : line.getMixins().values()) {
      if (mixin instanceof FileJobFlags files) {
        return files;
      }
    }
    return null;
  }

  public ReadFlags reading() {
    return reading;
  }

  public SparkFlag spark() {
    return spark;
  }

  public Place out() {
    return out;
  }

  /** Sends the results elsewhere than {@code -o} said. */
  public void redirect(Place other) {
    out = other;
  }

  /** Says where the circuits run, if not on this process's threads. */
  public void placeBy(Placement<FileJob> elsewhere) {
    placement = elsewhere;
  }

  /** Makes this the format of results that go to a folder, unless the user named another. */
  public void preferInFolder(CircuitFormat format) {
    if (reading.format == null
        && new Outputs(out, Optional.empty()).isFolder(Inputs.of(named).isBatch())) {
      reading.format = format;
    }
  }

  /** Lists the inputs and checks their targets. */
  public Batch<FileJob> plan(String task, Terminal terminal, CommonFlags common) {
    Inputs inputs = Inputs.of(named);
    var outputs = new Outputs(out, Optional.ofNullable(reading.format));
    boolean formatIsForInput =
        !outputs.isFolder(inputs.isBatch())
            && CircuitFormat.of(out.path()).isPresent()
            && CircuitFormat.of(inputs.files().get(0)).isEmpty();
    List<Input> files = reading.inputs(inputs.files(), formatIsForInput ? reading.format : null);
    List<FileJob> transfers =
        (formatIsForInput ? new Outputs(out, Optional.empty()) : outputs)
            .plan(files, inputs.isBatch());
    boolean takesStandardOutput = out.word().equals("-") || out.word().equals("/dev/stdout");
    Reporter reporter =
        common.reporter(
            terminal, takesStandardOutput ? Reporter.Purpose.CIRCUIT : Reporter.Purpose.SUMMARY);
    reporter.notes(inputs.notes());
    return new Batch<>(task, transfers, inputs.isBatch(), reporter).placedBy(placement);
  }
}
