package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import org.logicng.collections.LNGIntVector;
import org.logicng.datastructures.Tristate;
import org.logicng.solvers.sat.MiniSat2Solver;
import org.logicng.solvers.sat.MiniSatConfig;

/**
 * An independent SAT solver on a whole graph's Tseitin encoding. LogicNG numbers literals as a
 * graph does.
 */
final class LogicNgOracle {
  private final MiniSat2Solver solver =
      new MiniSat2Solver(MiniSatConfig.builder().incremental(false).build());

  LogicNgOracle(AigBuilder graph) {
    for (int node = 0; node < graph.nodeCount(); node++) {
      solver.newVar(true, true);
    }
    addClause(Literal.TRUE);
    for (int gate = graph.inputCount() + 1; gate < graph.nodeCount(); gate++) {
      addClause(Literal.of(gate, true), graph.fanin0(gate));
      addClause(Literal.of(gate, true), graph.fanin1(gate));
      addClause(Literal.of(gate), Literal.not(graph.fanin0(gate)), Literal.not(graph.fanin1(gate)));
    }
  }

  boolean areEqual(int a, int b) {
    return !canBothHold(a, Literal.not(b)) && !canBothHold(Literal.not(a), b);
  }

  private boolean canBothHold(int a, int b) {
    return solver.solve(null, new LNGIntVector(new int[] {a, b})) == Tristate.TRUE;
  }

  private void addClause(int... literals) {
    solver.addClause(new LNGIntVector(literals), null);
  }
}
