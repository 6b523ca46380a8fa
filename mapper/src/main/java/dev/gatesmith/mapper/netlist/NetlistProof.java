package dev.gatesmith.mapper.netlist;

import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.Factoring;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.mapper.graph.Cone;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import java.util.Arrays;
import java.util.IdentityHashMap;

/**
 * Proves a netlist equivalent to the graph that was mapped, by induction: if each gate turns its
 * fanins' literals into its own, and each output has the graph's literal, then all outputs agree. A
 * gate is compared with the truth table of its cut, and where that does not settle it, by SAT.
 */
public final class NetlistProof {
  /** What a proof found. */
  public enum Outcome {
    PROVED,
    /** A gate does not compute the literal that it claims, or an output has the wrong literal. */
    WRONG,
    UNDECIDED
  }

  private static final int CONFLICT_DEPTH = 8;
  private static final long CONFLICTS_PER_GATE = 100_000;

  private final SubjectGraph graph;
  private final MappedNetlist netlist;
  private final Cone cone;
  private final IdentityHashMap<Cell, long[][]> cellTables = new IdentityHashMap<>();

  private NetlistProof(SubjectGraph graph, MappedNetlist netlist) {
    this.graph = graph;
    this.netlist = netlist;
    cone = new Cone(graph);
  }

  public static Outcome check(SubjectGraph graph, MappedNetlist netlist, Budget budget) {
    return new NetlistProof(graph, netlist).outcome(budget);
  }

  private Outcome outcome(Budget budget) {
    if (!claimsFitTheGraph()) {
      return Outcome.WRONG;
    }
    var open = new IntList();
    for (int index = 0; index < netlist.gates().gates().size(); index++) {
      if (!followsFromItsCut(index)) {
        open.add(index);
      }
    }
    return open.isEmpty() ? Outcome.PROVED : solve(open.toArray(), budget);
  }

  private boolean claimsFitTheGraph() {
    GateNetlist gates = netlist.gates();
    boolean fit =
        gates.inputCount() == graph.inputCount() && gates.outputs().size() == graph.outputCount();
    for (int i = 0; fit && i < graph.outputCount(); i++) {
      fit = netlist.literal(gates.outputs().get(i)) == graph.output(i);
    }
    for (int index = 0; fit && index < gates.gates().size(); index++) {
      fit = literal(index) >= 0 && Literal.node(literal(index)) < graph.nodeCount();
    }
    return fit;
  }

  private boolean followsFromItsCut(int index) {
    if (!cone.evaluate(literal(index), faninLiterals(index))) {
      return false;
    }
    if (agreesWithCone(index)) {
      return true;
    }
    cone.ruleOutConflicts(literal(index), CONFLICT_DEPTH);
    return agreesWithCone(index);
  }

  private boolean agreesWithCone(int index) {
    long[] table = table(index);
    long differences = 0;
    for (int word = 0; word < table.length; word++) {
      differences |= (table[word] ^ cone.word(literal(index), word)) & cone.possible(word);
    }
    return differences == 0;
  }

  private Outcome solve(int[] open, Budget budget) {
    var builder = new AigBuilder(graph.inputCount(), graph.nodeCount());
    int[] copies = graph.copyTo(builder);
    int[] computed = new int[open.length];
    for (int i = 0; i < open.length; i++) {
      int[] fanins = faninLiterals(open[i]);
      for (int pin = 0; pin < fanins.length; pin++) {
        fanins[pin] = Literal.translate(fanins[pin], copies);
      }
      computed[i] = Factoring.build(Isop.cover(table(open[i]), fanins.length), builder, fanins);
    }
    var solver = new CircuitSolver(builder, builder.nodeCount(), budget);
    Outcome outcome = Outcome.PROVED;
    for (int i = 0; i < open.length; i++) {
      int claimed = Literal.translate(literal(open[i]), copies);
      Solver.Answer answer = solver.compare(claimed, computed[i], CONFLICTS_PER_GATE);
      if (answer == Solver.Answer.DIFFERENT) {
        return Outcome.WRONG;
      }
      outcome = answer == Solver.Answer.EQUAL ? outcome : Outcome.UNDECIDED;
    }
    return outcome;
  }

  private int literal(int index) {
    return netlist.literal(graph.inputCount() + index);
  }

  private int[] faninLiterals(int index) {
    int[] literals = netlist.gates().gates().get(index).fanins().clone();
    for (int pin = 0; pin < literals.length; pin++) {
      literals[pin] = netlist.literal(literals[pin]);
    }
    return literals;
  }

  private static long[][] tables(Cell cell) {
    long[][] tables = new long[cell.outputPins().size()][];
    Arrays.setAll(tables, output -> LibraryCell.table(cell.output(output)));
    return tables;
  }

  private long[] table(int index) {
    GateNetlist.Gate gate = netlist.gates().gates().get(index);
    return gate instanceof GateNetlist.Instance instance
        ? cellTables.computeIfAbsent(instance.cell(), NetlistProof::tables)[instance.output()]
        : ((GateNetlist.Lut) gate).table();
  }
}
