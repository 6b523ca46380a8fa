package dev.gatesmith.studies;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.mapper.window.MappedWindowCutter;
import dev.gatesmith.mapper.window.WindowSite;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.generate.Episode;
import dev.gatesmith.search.generate.Sampler;
import dev.gatesmith.search.loop.CostFunction;
import dev.gatesmith.search.mapping.cost.CellCost;
import dev.gatesmith.search.resynthesis.WindowDescriber;
import dev.gatesmith.search.resynthesis.WindowPricer;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Prints what a sample of each shipped model costs, and the cell area that six samples save, on
 * windows of up to 8 inputs. It takes a library and circuits, and maps each circuit once.
 */
final class SampleCost {
  private static final int WINDOWS_PER_CIRCUIT = 300;
  private static final int MAX_INPUTS = 8;
  private static final int SAMPLES = 6;

  /** The models take turns, and the first round is the compiler's. */
  private static final int ROUNDS = 6;

  private final Policy ofGates = Backend.SIMD.open(Checkpoint.shipped());
  private final Policy ofMappedCost = Backend.SIMD.open(Checkpoint.shippedForMapping());
  private final CellCost cost;
  private final WindowPricer pricer;
  private final WindowDescriber describer;
  private final List<MappedWindow> windows = new ArrayList<>();

  private SampleCost(CellLibrary library) {
    cost = new CellCost(library, CostFunction.AREA, new BitSet());
    pricer = cost.windowPricer().orElseThrow();
    describer = new WindowDescriber(pricer);
  }

  public static void main(String[] files) {
    var study =
        new SampleCost(CellLibrary.read(List.of(Path.of(files[0])), LibraryOptions.DEFAULT));
    Arrays.stream(files)
        .skip(1)
        .forEach(file -> study.cut(CircuitFiles.read(Path.of(file)).logic()));
    System.out.println(study.windows.size() + " windows");
    System.out.println("round\tmodel\tmicroseconds a sample\tdistinct samples\tarea saved");
    for (int round = 0; round < ROUNDS; round++) {
      study.measure(round, "AND gates, row by row", study::rowByRow);
      study.measure(round, "mapped cost, in a batch", study::inBatch);
    }
  }

  private void cut(Aig circuit) {
    var random = new SplittableRandom(1);
    MappedWindow whole =
        pricer.open(cost.price(cost.map(List.of(circuit), 0, 1, Budget.unlimited()).orElseThrow()));
    Stream.generate(
            () -> MappedWindowCutter.grow(whole, WindowDescriber.drawLimits(random), random))
        .limit(10L * WINDOWS_PER_CIRCUIT)
        .flatMap(site -> site.map(WindowSite::window).stream())
        .filter(window -> window.inputCount() <= MAX_INPUTS)
        .filter(window -> WindowDescriber.suits(window.logic(), ofGates))
        .limit(WINDOWS_PER_CIRCUIT)
        .forEach(windows::add);
  }

  private List<Aig> rowByRow(MappedWindow window, SplittableRandom random) {
    var source = new SourceCircuit(Specification.exact(window.logic()), ofGates.tokenizer());
    var circuits = new ArrayList<Aig>();
    for (Episode episode : Episode.sample(ofGates, source, SAMPLES, random)) {
      var circuit = new PartialCircuit(source);
      Arrays.stream(episode.tokens()).forEach(circuit::write);
      circuits.add(circuit.toAig());
    }
    return circuits;
  }

  private List<Aig> inBatch(MappedWindow window, SplittableRandom random) {
    SourceCircuit source = describer.source(window, window.logic(), ofMappedCost.tokenizer());
    return Sampler.sample(ofMappedCost, source, SAMPLES, random).circuits();
  }

  private void measure(
      int round, String name, BiFunction<MappedWindow, SplittableRandom, List<Aig>> model) {
    var random = new SplittableRandom(round);
    long nanos = 0;
    double distinct = 0;
    double saved = 0;
    for (MappedWindow window : windows) {
      long began = System.nanoTime();
      List<Aig> samples = model.apply(window, random);
      nanos += System.nanoTime() - began;
      distinct += new HashSet<>(samples).size();
      double least = window.area();
      for (Aig sample : samples) {
        least = Math.min(least, pricer.map(sample, window.border()).area());
      }
      saved += window.area() - least;
    }
    System.out.printf(
        "%d\t%s\t%.1f\t%.1f\t%.0f%n",
        round, name, nanos / 1e3 / SAMPLES / windows.size(), distinct / windows.size(), saved);
  }
}
