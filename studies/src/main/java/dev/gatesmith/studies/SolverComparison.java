package dev.gatesmith.studies;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Map;

/** Prints the processor time of checks with one of three solvers; see docs/checking.md. */
final class SolverComparison {
  private static final double SECONDS_PER_PAIR = 10;
  private static final Map<String, Solver.Factory> SOLVERS =
      Map.of(
          "own",
          CircuitSolver::new,
          "logicng",
          LibrarySolver.LOGIC_NG,
          "sat4j",
          LibrarySolver.SAT4J);

  private SolverComparison() {}

  /** Takes a solver's name, then pairs of files. */
  public static void main(String[] arguments) {
    Solver.Factory solvers = arguments.length % 2 == 1 ? SOLVERS.get(arguments[0]) : null;
    if (solvers == null) {
      System.err.println("expected own, logicng or sat4j, then pairs of circuits");
      System.exit(2);
      return;
    }
    for (int i = 1; i < arguments.length; i += 2) {
      Aig first = CircuitFiles.read(Path.of(arguments[i])).logic();
      Aig second = CircuitFiles.read(Path.of(arguments[i + 1])).logic();
      double start = processorSeconds();
      Budget budget =
          Budget.unlimited().cancelledBy(() -> processorSeconds() - start > SECONDS_PER_PAIR);
      Verdict verdict =
          Equivalence.check(first, second, Equivalence.Options.UNLIMITED, budget, solvers);
      System.out.printf(
          "%s %.2f s %s%n",
          arguments[i + 1], processorSeconds() - start, verdict.getClass().getSimpleName());
    }
  }

  private static double processorSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
