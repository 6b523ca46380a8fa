package dev.gatesmith.passes.decompose;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.window.Specification;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Resynthesizes a circuit from its truth tables, by a mix of decomposition methods that the seed
 * picks. Which mix suits a function shows only after optimization, so callers try many seeds.
 *
 * <pre>{@code
 * Optional<Aig> start =
 *     Decomposition.suits(graph) ? Decomposition.of(graph, seed, budget) : Optional.empty();
 * }</pre>
 */
public final class Decomposition {
  /** Bounds the total size of the outputs' truth tables. */
  private static final long MAX_TABLE_BITS = 1 << 20;

  /** Bounds the total size of the nodes' truth tables. */
  private static final long MAX_NODE_WORDS = 1 << 21;

  /**
   * A decomposition is abandoned at this multiple of the source's size, since optimization would
   * not recover that.
   */
  private static final int MAX_GROWTH = 4;

  private static final int[] MAX_SHARED = {-1, 0, 0, 2, 4, Specification.MAX_INPUTS};

  private final SplittableRandom random;
  private final int maxGates;
  private final Budget budget;

  private Decomposition(long seed, int maxGates, Budget budget) {
    random = new SplittableRandom(seed);
    this.maxGates = maxGates;
    this.budget = budget;
  }

  public static boolean suits(Aig graph) {
    return graph.gateCount() > 0
        && graph.inputCount() <= Specification.MAX_INPUTS
        && ((long) graph.outputCount() << graph.inputCount()) <= MAX_TABLE_BITS
        && (long) graph.nodeCount() * TruthTables.words(graph.inputCount()) <= MAX_NODE_WORDS;
  }

  /**
   * Takes a graph that {@link #suits}, and returns one proved equal to it on the full truth tables.
   * Empty if the result grows too large, or the budget ends.
   */
  public static Optional<Aig> of(Aig source, long seed, Budget budget) {
    var specification = Specification.exact(source);
    Optional<Aig> result =
        new Decomposition(seed, MAX_GROWTH * source.nodeCount(), budget)
            .build(targets(specification), source.inputCount());
    if (result.isPresent() && !specification.accepts(result.get())) {
      throw new IllegalStateException("a decomposition changed the circuit's function");
    }
    return result;
  }

  private static List<Target> targets(Specification specification) {
    var targets = new ArrayList<Target>();
    for (int i = 0; i < specification.graph().outputCount(); i++) {
      int output = i;
      long[] on = new long[specification.words()];
      long[] off = new long[on.length];
      Arrays.setAll(on, word -> specification.onSet(output, word));
      Arrays.setAll(off, word -> specification.offSet(output, word));
      targets.add(new Target(new Minterms(on), new Minterms(off)));
    }
    return targets;
  }

  private Optional<Aig> build(List<Target> targets, int variables) {
    List<List<Integer>> groups = Symmetry.groups(targets, variables);
    if (groups.stream().noneMatch(Symmetry::isWorthEncoding) || random.nextInt(4) == 0) {
      return topDown(targets, variables);
    }
    Aig encoder = Symmetry.encoder(groups, variables, random.nextBoolean());
    return topDown(encoded(targets, encoder), encoder.outputCount())
        .map(rest -> composed(encoder, rest));
  }

  /** The outputs are built in a random order, since each can use only those before it. */
  private Optional<Aig> topDown(List<Target> targets, int variables) {
    var style =
        new TopDown.Style(
            VariableOrder.search(targets, variables, random, budget),
            MAX_SHARED[random.nextInt(MAX_SHARED.length)],
            random.nextInt(3) == 0,
            random.nextBoolean());
    int[] turns = VariableOrder.shuffled(targets.size(), random);
    return TopDown.build(targets, turns, style, maxGates, budget);
  }

  /** The targets as functions of the encoder's outputs. Codes that never occur are don't-cares. */
  private static List<Target> encoded(List<Target> targets, Aig encoder) {
    var simulation = Simulation.exhaustive(encoder);
    int[] codes = new int[1 << encoder.inputCount()];
    for (int bit = 0; bit < encoder.outputCount(); bit++) {
      for (int minterm = 0; minterm < codes.length; minterm++) {
        long word = simulation.word(encoder.output(bit), minterm / Long.SIZE);
        codes[minterm] |= (int) ((word >>> minterm) & 1) << bit;
      }
    }
    int bits = encoder.outputCount();
    return targets.stream()
        .map(each -> new Target(image(each.on(), codes, bits), image(each.off(), codes, bits)))
        .toList();
  }

  private static Minterms image(Minterms minterms, int[] codes, int bits) {
    var image = new BitSet();
    IntStream.range(0, codes.length).filter(minterms::contains).forEach(i -> image.set(codes[i]));
    return Minterms.of(image, bits);
  }

  private static Aig composed(Aig first, Aig second) {
    var builder = new AigBuilder(first.inputCount());
    builder.addOutputs(builder.append(second, builder.append(first, builder.inputs())));
    return builder.build();
  }
}
