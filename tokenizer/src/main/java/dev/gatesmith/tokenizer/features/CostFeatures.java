package dev.gatesmith.tokenizer.features;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.tokenizer.sequence.MappedContext;
import dev.gatesmith.tokenizer.sequence.NodeTables;
import dev.gatesmith.tokenizer.sequence.ProbeFunctions;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.Arrays;

/**
 * The encoder's inputs about mapped cost: a row for each token of the source, and one for the whole
 * window. A token's row tells in which phases the present cover makes its node and at what area,
 * the node's place at the border, and how far its structure exceeds what its function needs.
 */
public final class CostFeatures {
  public static final int TOKEN_WIDTH = 20;
  public static final int WINDOW_WIDTH = ProbeFunctions.COUNT + 12;

  /** In gate delays. More time than this is as good as any. */
  private static final float AMPLE_TIME = 4;

  private final SourceCircuit source;
  private final MappedContext context;
  private final Aig graph;
  private final NodeTables tables;
  private final int[] references;

  /** By literal: the area of the gates that compute it, and whether there is one. */
  private final float[] areas;

  private final boolean[] isMade;

  /** By node, as sets of inputs: those that its cone reads, and those that it reads twice. */
  private final int[] supports;

  private final int[] reconvergent;

  /** By node: the inputs with which it can rise, and fall. */
  private final int[] rises;

  private final int[] falls;

  /** By node: the least slack of the outputs that it feeds, and how early its latest input is. */
  private final float[] slacks;

  private final float[] leads;

  private float[] vector = new float[0];
  private int next;

  public CostFeatures(SourceCircuit source, MappedContext context) {
    this.source = source;
    this.context = context;
    graph = source.graph();
    tables = NodeTables.of(graph);
    references = graph.referenceCounts();
    int nodes = graph.nodeCount();
    areas = new float[2 * nodes];
    isMade = new boolean[2 * nodes];
    supports = new int[nodes];
    reconvergent = new int[nodes];
    rises = new int[nodes];
    falls = new int[nodes];
    slacks = new float[nodes];
    leads = new float[nodes];
    placeCover();
    sweepForwards();
    sweepBackwards();
  }

  /** Writes a row for each of the source's tokens. */
  public void writeTokens(float[] rows, int offset) {
    vector = rows;
    next = offset;
    for (int place = 0; place < source.length(); place++) {
      int literal = source.literal(place);
      int node = Literal.node(literal);
      int depends = rises[node] | falls[node];
      put(isMade[literal]);
      put(isMade[Literal.not(literal)]);
      put(areas[literal] / 2);
      put(areas[Literal.not(literal)] / 2);
      put(!graph.isGate(node));
      put(source.firstPlace(node) == place);
      put(isOutput(literal));
      put(isOutput(Literal.not(literal)));
      put(references[node] == 1);
      putSize(references[node]);
      putSize(Integer.bitCount(supports[node]));
      putSize(Integer.bitCount(reconvergent[node]));
      putSize(Integer.bitCount(supports[node] & ~depends));
      putSize(Integer.bitCount(rises[node] & falls[node]));
      putSize(Integer.bitCount(reconvergent[node] & ~(rises[node] & falls[node])));
      put(graph.isGate(node) && hasMixedPhases(node));
      put(graph.isGate(node) && (supports[fanin(node, 0)] & supports[fanin(node, 1)]) != 0);
      put(urgency(slacks[node]));
      put(isTimed() ? Math.min(AMPLE_TIME, leads[node]) / 2 : 0);
      put(isTimed() ? urgency(slacks[node] + leads[node]) : 0);
    }
  }

  /** Writes the target's areas and the window's totals. */
  public void writeWindow(float[] row, int offset) {
    vector = row;
    next = offset;
    for (float probe : context.probeAreas()) {
      put((probe - 1) / (probe + 1) * 2);
    }
    float area = 0;
    for (float gate : context.gateAreas()) {
      area += gate;
    }
    int unate = 0;
    int depends = 0;
    for (int output = 0; output < graph.outputCount(); output++) {
      int node = Literal.node(graph.output(output));
      unate |= reconvergent[node] & ~(rises[node] & falls[node]);
      depends += Integer.bitCount(rises[node] | falls[node]);
    }
    int spareGates = graph.gateCount() + graph.outputCount() - graph.inputCount();
    put(area / 8);
    put(area / Math.max(1, graph.gateCount()));
    put(area / Math.max(1, graph.inputCount()));
    put((area - graph.outputCount()) / 4);
    put(context.gateAreas().length / 4f);
    put(graph.inputCount() / 6f);
    put(graph.outputCount() / 2f);
    put(graph.gateCount() / 10f);
    putSize(Math.max(0, spareGates));
    putSize(Integer.bitCount(unate));
    put(depends / 12f);
    put(isTimed());
  }

  /** A gate whose function the merged source lacks is left out. */
  private void placeCover() {
    Aig cover = context.cover();
    NodeTables made = NodeTables.of(cover);
    for (int gate = 0; gate < cover.outputCount(); gate++) {
      int twin = tables.find(made, Literal.node(cover.output(gate)), graph.nodeCount());
      if (twin != Literal.NONE) {
        int literal = Literal.negateIf(twin, Literal.isNegated(cover.output(gate)));
        isMade[literal] = true;
        areas[literal] += context.gateAreas()[gate];
      }
    }
  }

  private void sweepForwards() {
    for (int input = 0; input < graph.inputCount(); input++) {
      isMade[graph.input(input)] = true;
      supports[input + 1] = 1 << input;
      rises[input + 1] = 1 << input;
      leads[input + 1] = context.inputTimes()[input];
    }
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      int a = fanin(gate, 0);
      int b = fanin(gate, 1);
      supports[gate] = supports[a] | supports[b];
      reconvergent[gate] = reconvergent[a] | reconvergent[b] | (supports[a] & supports[b]);
      leads[gate] = Math.min(leads[a], leads[b]);
      rises[gate] = risesOf(graph.fanin0(gate)) | risesOf(graph.fanin1(gate));
      falls[gate] =
          risesOf(Literal.not(graph.fanin0(gate))) | risesOf(Literal.not(graph.fanin1(gate)));
      // An input that only one fanin reads keeps its unateness; the others need the truth table.
      for (int rest = supports[a] & supports[b]; rest != 0; rest &= rest - 1) {
        int input = Integer.numberOfTrailingZeros(rest);
        rises[gate] &= tables.risesWith(Literal.of(gate), input) ? -1 : ~(1 << input);
        falls[gate] &= tables.risesWith(Literal.of(gate, true), input) ? -1 : ~(1 << input);
      }
    }
  }

  private void sweepBackwards() {
    Arrays.fill(slacks, Float.POSITIVE_INFINITY);
    for (int output = 0; output < graph.outputCount(); output++) {
      int node = Literal.node(graph.output(output));
      slacks[node] = Math.min(slacks[node], context.outputSlacks()[output]);
    }
    for (int gate = graph.nodeCount() - 1; gate >= graph.firstGate(); gate--) {
      for (int pin = 0; pin < 2; pin++) {
        slacks[fanin(gate, pin)] = Math.min(slacks[fanin(gate, pin)], slacks[gate]);
      }
    }
  }

  private int risesOf(int literal) {
    return (Literal.isNegated(literal) ? falls : rises)[Literal.node(literal)];
  }

  private int fanin(int gate, int pin) {
    return Literal.node(pin == 0 ? graph.fanin0(gate) : graph.fanin1(gate));
  }

  /** Whether the cover makes only one of the two fanins in the phase that the gate reads. */
  private boolean hasMixedPhases(int gate) {
    return isMade[graph.fanin0(gate)] != isMade[graph.fanin1(gate)];
  }

  private boolean isOutput(int literal) {
    for (int output = 0; output < graph.outputCount(); output++) {
      if (graph.output(output) == literal) {
        return true;
      }
    }
    return false;
  }

  private boolean isTimed() {
    return context.outputSlacks().length > 0 && Float.isFinite(context.outputSlacks()[0]);
  }

  /** From 0 with ample time to 2 with none. */
  private static float urgency(float time) {
    return (AMPLE_TIME - Math.min(AMPLE_TIME, time)) / 2;
  }

  private void putSize(int count) {
    put(MaskFeatures.sizeOf(count));
  }

  private void put(boolean flag) {
    put(flag ? 1f : 0f);
  }

  private void put(float value) {
    vector[next++] = value;
  }
}
