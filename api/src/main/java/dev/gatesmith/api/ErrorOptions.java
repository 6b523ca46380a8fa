package dev.gatesmith.api;

import dev.gatesmith.approx.accelerator.data.DataTable;
import dev.gatesmith.approx.accelerator.data.Picture;
import dev.gatesmith.approx.accelerator.data.PictureReader;
import dev.gatesmith.approx.accelerator.data.Table;
import dev.gatesmith.approx.accelerator.data.Window;
import dev.gatesmith.approx.accelerator.data.Workload;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.VectorFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** How error is measured. Immutable: each {@code with} method returns a changed copy. */
public final class ErrorOptions extends Options<ErrorOptions> {
  private static final double LEAST_CONFIDENCE = 0.5;
  private static final double MOST_CONFIDENCE = 1 - 1e-9;
  private static final long FEWEST_SAMPLES = 100;
  private static final long MOST_SAMPLES = 1L << 40;
  private static final int MAX_WINDOW_SIDE = 99;

  List<String> words = List.of();
  boolean signed;
  Optional<VectorFile> vectors = Optional.empty();
  Workload.Files data = Workload.Files.NONE;
  double confidence = 0.99;
  long samples;
  boolean byPosition;
  boolean allowsTTest;

  private ErrorOptions() {}

  /** All outputs as one unsigned number, every input as likely, and a confidence of 99 %. */
  public static ErrorOptions defaults() {
    return new ErrorOptions();
  }

  /**
   * Reads the outputs as several numbers. Each word is the name of a bus or an output, or positions
   * like {@code 0:7}, counted from 0.
   */
  public ErrorOptions withWords(List<String> given) {
    return with(copy -> copy.words = List.copyOf(given));
  }

  /** Reads every word in two's complement. */
  public ErrorOptions withSigned(boolean given) {
    return with(copy -> copy.signed = given);
  }

  /**
   * Takes the means over the vectors of a file, which is read now: one a line, with a 0 or 1 for
   * each input. A header row may name the columns. Worst cases are still over all inputs.
   */
  public ErrorOptions withVectors(Path file) {
    VectorFile read = GatesmithException.translating(() -> VectorFile.read(file));
    return with(copy -> copy.vectors = Optional.of(read));
  }

  /**
   * Takes the means over pictures, which are read now: PGM, PPM, PNG, JPEG, BMP, GIF or TIFF, with
   * colour as luma. The {@linkplain #withWindow window} slides over each without padding.
   */
  public ErrorOptions withImages(List<Path> files) {
    List<Picture> read =
        GatesmithException.translating(() -> files.stream().map(PictureReader::read).toList());
    return with(copy -> copy.data = new Workload.Files(read, data.window(), data.table()));
  }

  /** The pixels that the first input ports take, row by row. By default all take a square. */
  public ErrorOptions withWindow(int width, int height) {
    if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_WINDOW_SIDE) {
      throw GatesmithException.badInput(
          "a window's sides must be from 1 to %s, not %sx%s"
              .formatted(MAX_WINDOW_SIDE, width, height));
    }
    Optional<Window> window = Optional.of(new Window(width, height));
    return with(copy -> copy.data = new Workload.Files(data.pictures(), window, data.table()));
  }

  /**
   * Takes the means over the rows of a CSV file, which is read now. Its header names the input
   * ports. Beside pictures it gives the ports after the window's, and each row runs on each
   * picture.
   */
  public ErrorOptions withData(Path file) {
    Optional<Table> table = Optional.of(GatesmithException.translating(() -> DataTable.read(file)));
    return with(copy -> copy.data = new Workload.Files(data.pictures(), data.window(), table));
  }

  /** Of an estimate's interval, and of a certification. */
  public ErrorOptions withConfidence(double given) {
    if (!(given >= LEAST_CONFIDENCE && given <= MOST_CONFIDENCE)) {
      throw GatesmithException.badInput(
          "the confidence must be from 0.5 to below 1, such as 0.99, not " + given);
    }
    return with(copy -> copy.confidence = given);
  }

  /** How many inputs a measurement draws where it has to sample. An approximation picks its own. */
  public ErrorOptions withSamples(long given) {
    if (given < FEWEST_SAMPLES || given > MOST_SAMPLES) {
      throw GatesmithException.badInput("the samples must be from 100 to 2^40, not " + given);
    }
    return with(copy -> copy.samples = given);
  }

  /**
   * Lets a sampled mean whose range is not proved take Student's t-test. Its limits are narrow, but
   * ignore errors that are huge and too rare for the sample. Such a figure is only {@link
   * ErrorFigure.Certainty#ESTIMATED}, and an approximation that rests on it may break its bound.
   */
  public ErrorOptions withTTest(boolean allowed) {
    return with(copy -> copy.allowsTTest = allowed);
  }

  /** Matches two circuits' ports by position, even where they have names. */
  public ErrorOptions withPortsByPosition(boolean given) {
    return with(copy -> copy.byPosition = given);
  }

  @Override
  void requireConsistent() {
    if (vectors.isPresent() && !data.isEmpty()) {
      throw GatesmithException.badInput(
          "vectors give every input, so they cannot be combined with pictures or data");
    }
  }

  /** The pictures and rows at the circuit's inputs. Refuses those that do not fit it. */
  Optional<Workload> workloadFor(Circuit circuit, boolean holdsOut) {
    if (!data.isEmpty() && circuit.latchCount() > 0) {
      throw BadInputException.in(
          circuit.source(), "it has latches, for which pictures and rows give no values");
    }
    List<Port> ports = circuit.design().boundary().ports();
    return data.isEmpty()
        ? Optional.empty()
        : Optional.of(new Workload(circuit.source(), ports, data, holdsOut));
  }

  /** The workload's or the file's vectors, in the order of the circuit's inputs. */
  Optional<VectorFile.Fitted> vectorsFor(Circuit circuit, Optional<Workload> workload) {
    return workload
        .map(given -> new VectorFile.Fitted(given.all().vectors(), given.notes()))
        .or(() -> vectors.map(file -> file.fittedTo(circuit.source(), circuit.design())));
  }

  /** Refuses words that do not fit the circuit. */
  OutputLayout layoutOf(Circuit circuit) {

    return OutputLayout.of(circuit.source(), circuit.design(), words, signed);
  }

  /** Warns of several buses that are read as one number, which is seldom what a user means. */
  Optional<String> noteOnBuses(Circuit circuit) {
    List<String> buses =
        circuit.design().boundary().ports().stream()
            .filter(port -> port.output() && port.bus())
            .map(Port::name)
            .toList();
    if (!words.isEmpty() || buses.size() < 2) {
      return Optional.empty();
    }
    return Optional.of(
        "%s: the buses %s are read as one number; name them as words to read each alone"
            .formatted(circuit.source(), Source.abridge(buses, ", ")));
  }
}
