package dev.gatesmith.search.mapping.timed;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.adder.AdderInsertion;
import dev.gatesmith.mapper.cell.ExternalOperators;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.predict.CoverGuide;
import dev.gatesmith.mapper.timed.SizingLibrary;
import dev.gatesmith.mapper.timed.TimedProblem;
import dev.gatesmith.mapper.timed.TimingGoal;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Maps a circuit onto a Liberty library under load: it restructures the logic, covers it, buffers
 * and sizes the cover, and proves each step.
 *
 * <pre>{@code
 * var flow = new TimedFlow(new CellFlow(settings, false), library, null);
 * MappingFlow.Result result = flow.map(design, constraints, Budget.unlimited(), Workers.SINGLE);
 * }</pre>
 *
 * @param sizes of the same library
 * @param evolved if not null, ranks the cuts and makes the first cover with the user's evolved
 *     operators
 * @param guide its filter chooses the sweeps' cuts even with evolved operators; its delays are not
 *     used then
 */
public record TimedFlow(
    CellFlow cells,
    CellLibrary library,
    SizingLibrary sizes,
    @Nullable ExternalOperators evolved,
    CoverGuide guide) {
  /** The percent of area that each objective gives for a percent of delay. */
  private static final double USUAL_EXPONENT = 2;

  private static final double DELAY_EXPONENT = 6;
  private static final double AREA_EXPONENT = 0.01;

  public TimedFlow(CellFlow cells, CellLibrary library, @Nullable ExternalOperators evolved) {
    this(cells, library, new SizingLibrary(library), evolved, CoverGuide.NONE);
  }

  public TimedFlow guidedBy(CoverGuide given) {
    return new TimedFlow(cells, library, sizes, evolved, given);
  }

  /** The constraints hold the settings' required time, if there is one. */
  public MappingFlow.Result map(
      Design design, TimingConstraints constraints, Budget budget, Workers workers) {
    MappingSettings settings = cells.settings();
    var mapper = new TimedMapper(this, settings.bufferedOutputs(design), budget);
    TimingGoal goal = goal(settings, constraints);
    TimedMapper.Candidate best =
        new TimedSearch(mapper, constraints, goal, settings, budget, workers).run(design.logic());
    boolean isRelaxed = false;
    if (settings.relaxation().isPresent()) {
      double allowed = best.timing().delay() * (1 + settings.relaxation().getAsDouble());
      TimedMapper.Candidate relaxed =
          new TimedSearch(
                  mapper,
                  constraints.withRequiredTime(allowed),
                  TimingGoal.REQUIRED_TIMES,
                  settings,
                  budget,
                  workers)
              .run(design.logic());
      isRelaxed =
          relaxed.timing().delay() <= allowed && relaxed.timing().area() < best.timing().area();
      best = isRelaxed ? relaxed : best;
    }
    SubjectGraph graph = best.start().cuts().graph();
    var result = new AdderInsertion.Timed(best.netlist(), best.timing());
    if (settings.usesAdderCells()) {
      TimingGoal met = isRelaxed ? TimingGoal.REQUIRED_TIMES : goal;
      result = AdderInsertion.apply(graph, result, library, met, budget);
    }
    return new MappingFlow.Result(
        result.netlist().gates(),
        isRelaxed
            ? Timing.underLoad(result.netlist().gates(), library, constraints)
            : result.timing(),
        NetlistProof.check(graph, result.netlist(), Budget.unlimited()),
        settings.restructuresUnderLoad());
  }

  /**
   * The structure that the default effort would cover for an objective, and how it would go on.
   *
   * @param asGiven whether to take the circuit's own structure instead
   */
  public TimedProblem problem(Aig source, TimingConstraints constraints, boolean asGiven) {
    Budget budget = Budget.unlimited();
    var mapper = new TimedMapper(this, new BitSet(), budget);
    return new TimedSearch(
            mapper,
            constraints,
            goal(cells.settings(), constraints),
            cells.settings(),
            budget,
            Workers.SINGLE)
        .problem(source, asGiven);
  }

  /** What the settings ask for under these constraints. Its cost ranks two timed netlists. */
  public static TimingGoal goal(MappingSettings settings, TimingConstraints constraints) {
    if (settings.relaxation().isPresent()) {
      return TimingGoal.product(DELAY_EXPONENT);
    }
    if (settings.requiredTime().isPresent()) {
      return TimingGoal.REQUIRED_TIMES;
    }
    boolean isConstrained = constraints.hasRequiredTimes();
    return switch (settings.objective()) {
      case AUTOMATIC ->
          isConstrained ? TimingGoal.REQUIRED_TIMES : TimingGoal.product(USUAL_EXPONENT);
      case AREA -> isConstrained ? TimingGoal.REQUIRED_TIMES : TimingGoal.product(AREA_EXPONENT);
      case DELAY -> TimingGoal.product(DELAY_EXPONENT);
      case BALANCED -> TimingGoal.product(1);
    };
  }
}
