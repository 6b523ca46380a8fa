package dev.gatesmith.api;

import static dev.gatesmith.api.GatesmithException.translating;

import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.CircuitFiles;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads, optimizes, approximates, maps, compares and writes circuits.
 *
 * <p>Every method is safe on any thread, prints nothing, and reports failure as a {@link
 * GatesmithException}.
 */
public final class Gatesmith {
  private Gatesmith() {}

  /** Reads a file, whose extension or else content gives its format. */
  public static Circuit read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a file with a given format, top module or cell library. */
  public static Circuit read(Path file, ReadOptions options) {
    return translating(
        () ->
            new Circuit(
                file.toString(), CircuitFiles.read(file, options.internal()), options.library()));
  }

  /** Reads a stream to its end and leaves it open. Messages call it {@code name}. */
  public static Circuit read(InputStream in, String name, ReadOptions options) {
    return translating(
        () ->
            new Circuit(name, CircuitFiles.read(in, name, options.internal()), options.library()));
  }

  /** Writes a file in the format that its extension names. */
  public static WriteResult write(Circuit circuit, Path file) {
    return write(circuit, file, CircuitFormat.requireOf(file), RunOptions.defaults());
  }

  /**
   * Encodes a circuit, reads the bytes back and checks them, and only then replaces the file, all
   * at once. A name that ends in {@code .gz} is compressed.
   */
  public static WriteResult write(
      Circuit circuit, Path file, CircuitFormat format, RunOptions run) {
    return translating(() -> CheckedBytes.of(circuit, format, file.toString(), run).saveTo(file));
  }

  /**
   * Checks the bytes as for a file, then writes them to a stream and leaves it open. Messages call
   * it {@code name}.
   */
  public static WriteResult write(
      Circuit circuit, OutputStream out, String name, CircuitFormat format, RunOptions run) {
    return translating(() -> CheckedBytes.of(circuit, format, name, run).saveTo(out));
  }

  /** Writes a mapped netlist as BLIF or Verilog. A required proof also covers the bytes. */
  public static WriteResult write(
      MapResult netlist, Path file, CircuitFormat format, RunOptions run) {
    return translating(() -> netlist.encode(format, file.toString(), run).saveTo(file));
  }

  /** The same to a stream, which is left open. Messages call it {@code name}. */
  public static WriteResult write(
      MapResult netlist, OutputStream out, String name, CircuitFormat format, RunOptions run) {
    return translating(() -> netlist.encode(format, name, run).saveTo(out));
  }

  /** Writes a tunable netlist and its tuning functions as BLIF, for {@link TunableDesign}. */
  public static WriteResult write(TunableResult netlist, Path file, RunOptions run) {
    return translating(() -> netlist.encode(file.toString(), run).saveTo(file));
  }

  /** The same to a stream, which is left open. Messages call it {@code name}. */
  public static WriteResult write(
      TunableResult netlist, OutputStream out, String name, RunOptions run) {
    return translating(() -> netlist.encode(name, run).saveTo(out));
  }

  /** Reads genlib and Liberty files, gzipped or not. Of two cells with one name, the first wins. */
  public static Library readLibrary(List<Path> files, LibraryOptions options) {
    return translating(() -> new Library(files, options));
  }

  /**
   * Maps a circuit to cells or LUTs, and proves the netlist. A time limit or a cancellation cuts
   * short the search for structural choices and the LUT mapper's rounds, but not the cell mapper's.
   * Resynthesis returns the best netlist that it has proved by then.
   */
  public static MapResult map(Circuit circuit, MapOptions options, RunOptions run) {
    return translating(() -> Mapping.of(circuit, options, run));
  }

  /** Maps a circuit with parameters to tunable LUTs, and proves it for all their values. */
  public static TunableResult map(
      Circuit circuit, MapOptions options, TunableOptions tunable, RunOptions run) {
    return translating(() -> new TunableResult(circuit, options, tunable, run));
  }

  /**
   * Takes unoptimized logic to a netlist. It optimizes and then maps, or only maps where that
   * restructures the logic too. The options' effort is that of the whole, and a time limit holds
   * for each of the two steps.
   */
  public static SynthesisResult synthesize(Circuit circuit, MapOptions options, RunOptions run) {
    return translating(() -> SynthesisRun.of(circuit, options, run));
  }

  /** Rewrites a Verilog module of assignments at the word level, and proves the result. */
  public static DatapathResult optimizeDatapath(
      Path file, ReadOptions reading, DatapathOptions options, RunOptions run) {
    return translating(
        () ->
            new DatapathOptimization(limits -> Source.read(file, limits), reading, options, run)
                .result());
  }

  /**
   * The same from a stream, which is read to its end and left open. Messages call it {@code name}.
   */
  public static DatapathResult optimizeDatapath(
      InputStream in, String name, ReadOptions reading, DatapathOptions options, RunOptions run) {
    return translating(
        () ->
            new DatapathOptimization(limits -> Source.read(in, name, limits), reading, options, run)
                .result());
  }

  /** Shrinks a circuit with the default engines and effort. */
  public static OptimizeResult optimize(Circuit circuit) {
    return optimize(circuit, OptimizeOptions.defaults(), RunOptions.defaults());
  }

  /** Shrinks a circuit of any size, and checks the result against it. */
  public static OptimizeResult optimize(Circuit circuit, OptimizeOptions options, RunOptions run) {
    return translating(() -> Optimization.of(circuit, options, run));
  }

  /**
   * Resynthesizes small circuits with only the model and its tree search. Returns one result for
   * each, in order. A circuit past the model's limits is bad input, and is refused before any work.
   */
  public static List<GenerateResult> generate(
      List<Circuit> circuits, GenerateOptions options, RunOptions run) {
    return translating(() -> Generation.of(circuits, options, run));
  }

  /** Finds the cheapest circuit that it can certify to be within the options' error bounds. */
  public static ApproxResult approximate(Circuit circuit, ApproxOptions options, RunOptions run) {
    return translating(() -> Approximation.of(circuit, List.of(options), run).get(0));
  }

  /**
   * Approximates once for each bound of one metric, beside any other bounds in the options. The
   * results are in order of rising bound, and each search goes on from the one before. They share
   * the time limit.
   */
  public static List<ApproxResult> approximateFront(
      Circuit circuit,
      ApproxOptions options,
      ErrorMetric metric,
      List<BigDecimal> bounds,
      RunOptions run) {
    List<ApproxOptions> points =
        bounds.stream().sorted().map(bound -> options.withBound(metric, bound)).toList();
    return translating(() -> Approximation.of(circuit, points, run));
  }

  /**
   * Makes a Pareto library of approximate adders and multipliers in a folder, or adds to the one
   * there. A time limit holds for each kind's search. Bad input is refused before any file changes.
   */
  public static ComponentLibraryResult buildComponentLibrary(
      Path folder, ComponentLibraryOptions options, RunOptions run) {
    return translating(() -> ComponentLibraryCall.of(folder, options, run));
  }

  /** Reads combinational Verilog with its operators, for {@link #approximateAccelerator}. */
  public static Accelerator readAccelerator(Path file, ReadOptions options) {
    return translating(() -> new Accelerator(limits -> Source.read(file, limits), options));
  }

  /** The same from a stream, which is read to its end and left open. */
  public static Accelerator readAccelerator(InputStream in, String name, ReadOptions options) {
    return translating(() -> new Accelerator(limits -> Source.read(in, name, limits), options));
  }

  /**
   * Picks a component for each operator and then polishes the gates, within the options' bounds.
   */
  public static AcceleratorResult approximateAccelerator(
      Accelerator design, AcceleratorOptions options, RunOptions run) {
    return translating(() -> new AcceleratorCall(design, options, run).result());
  }

  /** Measures every error metric. Ports that do not correspond are bad input. */
  public static ErrorResult measureError(
      Circuit exact, Circuit approximate, ErrorOptions options, RunOptions run) {
    return translating(() -> ErrorMeasurement.of(exact, approximate, options, run));
  }

  /**
   * Runs random recipes on each circuit, and saves the proved results in a folder, in the layout of
   * OpenLS-DGF. A design is named after its file, and the pins of its latches become ports. Unlike
   * other calls, one that fails or is cancelled leaves what it has saved, for a resumed run.
   */
  public static CorpusResult makeCorpus(
      List<Circuit> designs, Path folder, CorpusOptions options, RunOptions run) {
    return translating(() -> CorpusCall.of(designs, folder, options, run));
  }

  /**
   * Runs two circuits from reset, and finds their greatest errors over clock cycles. Their latches
   * need not correspond. A latch without an initial value, or a second clock, is bad input.
   */
  public static SequentialResult measureSequentialError(
      Circuit exact, Circuit approximate, SequentialOptions options, RunOptions run) {
    return translating(() -> SequentialMeasurement.of(exact, approximate, options, run));
  }

  /** Needed only for another model or back end than the default. */
  public static Model loadModel(ModelOptions options) {
    return translating(() -> new Model(options));
  }

  /** Decides whether two circuits are equivalent, however long that takes. */
  public static Comparison compare(Circuit first, Circuit second) {
    return compare(first, second, CompareOptions.defaults(), RunOptions.defaults());
  }

  /** Latches are cut points. Ports that do not correspond are bad input, not a difference. */
  public static Comparison compare(
      Circuit first, Circuit second, CompareOptions options, RunOptions run) {
    return translating(() -> MatchedComparison.of(first, second, options, run));
  }
}
