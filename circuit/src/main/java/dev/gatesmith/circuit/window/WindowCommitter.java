package dev.gatesmith.circuit.window;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Commits replacements for disjoint windows to a graph, and proves each when it is offered.
 *
 * <p>Two windows' don't-cares are not safe together, so a replacement that uses any is checked
 * against care sets computed afresh, without the gates already replaced. A replacement may also
 * make an output depend on a leaf that depends on that output; {@link #build} drops those that
 * close a combinational loop.
 */
public final class WindowCommitter {
  private static final int UNSEEN = -1;
  private static final int OPEN = -2;

  private final Fanouts fanouts;
  private final Aig graph;
  private final BitSet replaced = new BitSet();
  private final List<Window> patches = new ArrayList<>();

  /**
   * The graph's gates, then the replacements'. A replaced output is a buffer: both fanins are its
   * new driver.
   */
  private int[] fanins;

  /** For a replaced window's output, the index of its patch plus one; for other nodes, 0. */
  private int[] owners;

  private int nodeCount;

  public WindowCommitter(Fanouts fanouts) {
    this.fanouts = fanouts;
    graph = fanouts.graph();
    nodeCount = graph.nodeCount();
    fanins = new int[2 * nodeCount];
    owners = new int[nodeCount];
    for (int gate = graph.firstGate(); gate < nodeCount; gate++) {
      restore(gate);
    }
  }

  /** Takes a replacement if the window's full truth table proves it safe now. */
  public boolean offer(Window window, Aig replacement) {
    boolean safe =
        Arrays.stream(window.gates()).noneMatch(replaced::get)
            && (Specification.exact(window.logic()).accepts(replacement)
                || DontCares.of(fanouts, window, gate -> !replaced.get(gate)).accepts(replacement));
    if (safe) {
      Arrays.stream(window.gates()).forEach(replaced::set);
      splice(window, replacement);
    }
    return safe;
  }

  public Aig build() {
    return build(DepthLimit.NONE);
  }

  /** Also drops replacements, the last offered first, until the result keeps to the limit. */
  public Aig build(DepthLimit limit) {
    int[] allowed = limit.isBinding() ? limit.allowedLevels(graph) : new int[0];
    // Each try copies the whole graph, so the number of patches dropped at once doubles.
    for (int dropsPerPath = 1; ; dropsPerPath = Math.min(patches.size(), 2 * dropsPerPath)) {
      var builder = new AigBuilder(graph.inputCount(), graph.gateCount());
      int[] levels = Arrays.copyOf(limit.levels(graph), nodeCount);
      int[] loop = copyInto(builder, levels);
      if (loop.length > 0) {
        drop(Arrays.stream(loop).map(node -> owners[node]).max().orElseThrow());
      } else if (!dropLatePatches(levels, allowed, dropsPerPath)) {
        return builder.build();
      }
    }
  }

  /**
   * Undoes one patch. The other patches stay proved: later ones ignored this window's gates, and
   * earlier ones saw them as they are now restored.
   */
  private void drop(int owner) {
    Arrays.stream(patches.get(owner - 1).outputs()).forEach(this::restore);
  }

  /**
   * Drops up to {@code dropsPerPath} patches on the longest path to each late output. Returns
   * whether any output was late.
   */
  private boolean dropLatePatches(int[] levels, int[] allowed, int dropsPerPath) {
    var dropped = new BitSet();
    var traced = new BitSet();
    var onPath = new BitSet();
    for (int output = 0; output < allowed.length; output++) {
      int node = Literal.node(graph.output(output));
      if (levels[node] > allowed[output]) {
        onPath.clear();
        for (; graph.isGate(node) && !traced.get(node); node = laterFanin(node, levels)) {
          traced.set(node);
          onPath.set(owners[node]);
        }
        // A path that joins one already traced gets half as many drops, since those on the shared
        // part shorten it too.
        int count = graph.isGate(node) ? dropsPerPath / 2 : dropsPerPath;
        for (int owner = onPath.length() - 1; owner > 0 && count > 0; count--) {
          dropped.set(owner);
          owner = onPath.previousSetBit(owner - 1);
        }
      }
    }
    dropped.stream().forEach(this::drop);
    return !dropped.isEmpty();
  }

  private int laterFanin(int gate, int[] levels) {
    int a = Literal.node(fanins[2 * gate]);
    int b = Literal.node(fanins[2 * gate + 1]);
    return levels[a] >= levels[b] ? a : b;
  }

  private void splice(Window window, Aig replacement) {
    patches.add(window);
    if (2 * (nodeCount + replacement.gateCount()) > fanins.length) {
      fanins = Arrays.copyOf(fanins, 3 * (nodeCount + replacement.gateCount()));
      owners = Arrays.copyOf(owners, fanins.length / 2);
    }
    int[] copy = new int[replacement.nodeCount()];
    for (int input = 0; input < replacement.inputCount(); input++) {
      copy[input + 1] = Literal.of(window.leaves()[input]);
    }
    for (int gate = replacement.firstGate(); gate < copy.length; gate++) {
      copy[gate] = Literal.of(nodeCount);
      connect(
          nodeCount++,
          Literal.translate(replacement.fanin0(gate), copy),
          Literal.translate(replacement.fanin1(gate), copy));
    }
    for (int output = 0; output < replacement.outputCount(); output++) {
      int driver = Literal.translate(replacement.output(output), copy);
      connect(window.outputs()[output], driver, driver);
      owners[window.outputs()[output]] = patches.size();
    }
  }

  private void restore(int gate) {
    connect(gate, graph.fanin0(gate), graph.fanin1(gate));
    owners[gate] = 0;
  }

  private void connect(int gate, int a, int b) {
    fanins[2 * gate] = a;
    fanins[2 * gate + 1] = b;
  }

  /** Copies the outputs' cones depth first. Returns the nodes of a loop if it meets one. */
  private int[] copyInto(AigBuilder builder, int[] levels) {
    int[] copy = new int[nodeCount];
    Arrays.setAll(copy, node -> graph.isGate(node) ? UNSEEN : Literal.of(node));
    int[] path = new int[nodeCount];
    for (int output = 0; output < graph.outputCount(); output++) {
      int depth = 0;
      path[depth++] = Literal.node(graph.output(output));
      while (depth > 0 && copy[path[depth - 1]] < 0) {
        int gate = path[depth - 1];
        int a = fanins[2 * gate];
        int b = fanins[2 * gate + 1];
        int next = Literal.node(copy[Literal.node(a)] < 0 ? a : b);
        copy[gate] = OPEN;
        if (copy[next] == OPEN) {
          return Arrays.stream(path, 0, depth).dropWhile(node -> node != next).toArray();
        } else if (copy[next] == UNSEEN) {
          path[depth++] = next;
        } else {
          copy[gate] = builder.and(Literal.translate(a, copy), Literal.translate(b, copy));
          levels[gate] = levels[laterFanin(gate, levels)] + (a == b ? 0 : 1);
          depth--;
        }
      }
      builder.addOutput(Literal.translate(graph.output(output), copy));
    }
    return new int[0];
  }
}
