package dev.gatesmith.agents.mapping.sandbox;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.RoundStatistics;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.operators.RankCut;
import java.util.BitSet;
import java.util.List;

/** Maps with operators given as text. Nothing that it returns is to be trusted. */
public interface ProgramMapper extends AutoCloseable {
  /**
   * The arguments of {@link CellMapper#map}. The program takes the place of the operators.
   *
   * @param needsRanking whether the caller will find the cuts too, to size the cover
   */
  record Task(
      SubjectGraph graph,
      CellMapper.Options options,
      BitSet bufferedOutputs,
      boolean needsRanking) {}

  /**
   * A cover, and how it was made.
   *
   * @param ranking if the task needs it, repeats the program's costs of cuts, once
   * @param work the estimated nanoseconds
   */
  record Result(MappedNetlist netlist, RankCut ranking, List<RoundStatistics> rounds, long work) {}

  /**
   * Compiles and checks a program, under a generous limit of its own. Repeating this costs nothing.
   *
   * @throws Rejection if the program is refused
   * @throws BudgetEndedException if the budget ends first
   */
  void compile(Program program, Budget budget);

  /**
   * Maps one graph. Compiling the program, if that is still needed, does not count towards {@code
   * seconds}.
   *
   * @throws Rejection if the program is refused, fails, or takes more than {@code seconds}
   * @throws BudgetEndedException if the budget ends first
   */
  Result map(Program program, Task task, double seconds, Budget budget);

  @Override
  void close();
}
