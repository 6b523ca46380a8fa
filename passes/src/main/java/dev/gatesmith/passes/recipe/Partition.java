package dev.gatesmith.passes.recipe;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.passes.Pass;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * Runs a pass on the parts of a large graph in parallel. A part is a range of topologically
 * consecutive gates, so its fanins are in earlier parts and no change can close a loop. The parts
 * do not depend on the number of threads.
 */
final class Partition {
  /** Large enough to lose little at the borders, and small enough to stay in the cache. */
  private static final int GATES_PER_PART = 8000;

  @SuppressWarnings("ArrayRecordComponent")
  private record Part(int[] leaves, int[] outputs, Aig logic) {}

  private final Aig source;
  private final DepthLimit limit;
  private final int count;

  /** For each node, its last fanout; {@link Integer#MAX_VALUE} if it drives an output. */
  private final int[] lastFanouts;

  /**
   * For each node, its required level in its own part, which is its arrival level in later parts.
   */
  private final int[] borderLevels;

  private Partition(Aig source, DepthLimit limit) {
    this.source = source;
    this.limit = limit;
    count = 2 * (int) Math.round(source.gateCount() / (2.0 * GATES_PER_PART));
    lastFanouts = new int[source.nodeCount()];
    for (int gate = source.firstGate(); gate < lastFanouts.length; gate++) {
      lastFanouts[Literal.node(source.fanin0(gate))] = gate;
      lastFanouts[Literal.node(source.fanin1(gate))] = gate;
    }
    for (int i = 0; i < source.outputCount(); i++) {
      lastFanouts[Literal.node(source.output(i))] = Integer.MAX_VALUE;
    }
    borderLevels = limit.isBinding() ? shareSlack() : new int[0];
  }

  static Aig apply(
      Aig source,
      DepthLimit limit,
      Function<DepthLimit, Pass> passes,
      Workers workers,
      Budget budget) {
    if (source.gateCount() < GATES_PER_PART) {
      return passes.apply(limit).apply(source, budget);
    }
    var partition = new Partition(source, limit);
    return partition.join(
        workers.map(partition.count, i -> partition.improve(partition.cut(i), passes, budget)));
  }

  /** A gate that drives only outputs keeps all its slack. Any other leaves half to its fanouts. */
  private int[] shareSlack() {
    int[] levels = limit.levels(source);
    int[] latest = limit.latestLevels(source);
    boolean[] feedsGate = new boolean[levels.length];
    for (int gate = source.firstGate(); gate < levels.length; gate++) {
      feedsGate[Literal.node(source.fanin0(gate))] = true;
      feedsGate[Literal.node(source.fanin1(gate))] = true;
    }
    for (int gate = source.firstGate(); gate < levels.length; gate++) {
      levels[gate] = feedsGate[gate] ? (levels[gate] + latest[gate]) / 2 : latest[gate];
    }
    return levels;
  }

  private int start(int part) {
    return source.firstGate() + (int) ((long) source.gateCount() * part / count);
  }

  private Part cut(int part) {
    int from = start(part);
    int to = start(part + 1);
    int[] leaves = leaves(from, to);
    var builder = new AigBuilder(leaves.length, to - from);
    var outputs = new IntList();
    for (int gate = from; gate < to; gate++) {
      int copy =
          builder.and(
              local(source.fanin0(gate), from, leaves), local(source.fanin1(gate), from, leaves));
      if (lastFanouts[gate] >= to) {
        outputs.add(gate);
        builder.addOutput(copy);
      }
    }
    return new Part(leaves, outputs.toArray(), builder.build());
  }

  /** The fanins of a range of gates that lie before it, in ascending order. */
  private int[] leaves(int from, int to) {
    var read = new BitSet();
    for (int gate = from; gate < to; gate++) {
      read.set(Literal.node(source.fanin0(gate)));
      read.set(Literal.node(source.fanin1(gate)));
    }
    return read.get(0, from).stream().toArray();
  }

  /** The source has no two equal gates, so a part's gates keep their order after the leaves. */
  private static int local(int literal, int from, int[] leaves) {
    int node = Literal.node(literal);
    int index = node >= from ? leaves.length + node - from : Arrays.binarySearch(leaves, node);
    return Literal.of(index + 1, Literal.isNegated(literal));
  }

  private Part improve(Part part, Function<DepthLimit, Pass> passes, Budget budget) {
    if (!budget.remains()) {
      return part;
    }
    DepthLimit own =
        limit.isBinding()
            ? DepthLimit.of(borderLevelsOf(part.leaves()), borderLevelsOf(part.outputs()))
            : limit;
    return new Part(part.leaves(), part.outputs(), passes.apply(own).apply(part.logic(), budget));
  }

  private int[] borderLevelsOf(int[] nodes) {
    return Arrays.stream(nodes).map(node -> borderLevels[node]).toArray();
  }

  private Aig join(List<Part> parts) {
    var builder = new AigBuilder(source.inputCount(), source.gateCount());
    int[] copies = new int[source.nodeCount()];
    System.arraycopy(builder.inputs(), 0, copies, 1, source.inputCount());
    for (Part part : parts) {
      int[] inputs = Arrays.stream(part.leaves()).map(leaf -> copies[leaf]).toArray();
      int[] results = builder.append(part.logic(), inputs);
      for (int i = 0; i < results.length; i++) {
        copies[part.outputs()[i]] = results[i];
      }
    }
    for (int i = 0; i < source.outputCount(); i++) {
      builder.addOutput(Literal.translate(source.output(i), copies));
    }
    return builder.build();
  }
}
