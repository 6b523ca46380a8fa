package dev.gatesmith.search.mapping.lut;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.mapper.resubstitute.LutStructures;
import dev.gatesmith.mapper.tunable.ConnectionMapper;
import dev.gatesmith.mapper.tunable.TunableLutMapper;
import dev.gatesmith.mapper.tunable.TunableProof;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.verify.equivalence.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Maps a design with parameters, and proves the netlist. It maps up to three structures of the
 * logic and keeps the best: the source, an optimized form, and that of the plain LUT mapping.
 *
 * @param parameters the numbers of the inputs that are parameters
 * @param withConnections whether the routing is tunable too
 */
public record TunableFlow(LutFlow luts, List<Integer> parameters, boolean withConnections) {
  /**
   * Only a netlist whose verdict is a proof may be used.
   *
   * @param lacksConnections whether connections were asked for, but their BDDs were too large
   */
  public record Result(TunableNetlist netlist, Verdict verdict, boolean lacksConnections) {}

  private record Candidate(TunableNetlist netlist, boolean lacksConnections) {}

  /** Takes the proved LUTs that the same design maps to without parameters. */
  public Result map(Design design, GateNetlist plain, Budget budget, Workers workers) {
    Aig source = design.logic();
    var structures = new ArrayList<>(List.of(source));
    if (luts.settings().effort() != MappingSettings.Intensity.FAST) {
      structures.add(Recipes.fast().splitAmong(workers).apply(source, budget));
      structures.add(new LutStructures().of(plain));
    }
    List<Candidate> bestFirst =
        structures.stream()
            .map(structure -> cover(structure, budget, workers))
            .sorted(Comparator.comparing(Candidate::netlist, ranking()))
            .toList();
    Result result = prove(source, bestFirst.get(0), budget);
    // The further a structure is from the source, the harder its proof can be.
    for (int i = 1; i < bestFirst.size() && result.verdict() instanceof Verdict.Undecided; i++) {
      result = prove(source, bestFirst.get(i), budget);
    }
    return result;
  }

  private Candidate cover(Aig logic, Budget budget, Workers workers) {
    LutMapper.Options options =
        luts.options(logic.gateCount(), (int) luts.settings().allowedDelay());
    TunableNetlist netlist = TunableLutMapper.map(logic, parameters, options, budget, workers);
    if (!withConnections) {
      return new Candidate(netlist, false);
    }
    Optional<TunableNetlist> routed = ConnectionMapper.map(netlist, luts.lutInputs(), budget);
    return new Candidate(routed.orElse(netlist), routed.isEmpty());
  }

  private Comparator<TunableNetlist> ranking() {
    MappingSettings settings = luts.settings();
    Comparator<TunableNetlist> first =
        settings.objective() == MappingSettings.Objective.BALANCED && !settings.setsTheDelay()
            ? Comparator.comparingLong(netlist -> (long) netlist.lutCount() * netlist.depth())
            : Comparator.comparingDouble(
                netlist -> Math.max(settings.allowedDelay(), netlist.depth()));
    return first
        .thenComparingInt(TunableNetlist::lutCount)
        .thenComparingInt(TunableNetlist::connectionCount)
        .thenComparingInt(netlist -> netlist.tuning().gateCount());
  }

  /** Shrinks the tuning circuit first. The proof is not cut short by the time limit. */
  private static Result prove(Aig source, Candidate candidate, Budget budget) {
    TunableNetlist given = candidate.netlist();
    var netlist =
        new TunableNetlist(
            given.inputCount(),
            given.parameters(),
            given.elements(),
            given.outputs(),
            Recipes.tidy(0).apply(given.tuning(), budget));
    Verdict verdict = TunableProof.check(source, netlist, Budget.unlimited());
    return new Result(netlist, verdict, candidate.lacksConnections());
  }
}
