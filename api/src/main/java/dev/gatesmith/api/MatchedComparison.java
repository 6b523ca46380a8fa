package dev.gatesmith.api;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.NetlistAlignment;
import dev.gatesmith.verify.equivalence.PortMatching;
import dev.gatesmith.verify.equivalence.Verdict;
import dev.gatesmith.verify.equivalence.Verdict.Different;
import dev.gatesmith.verify.equivalence.Verdict.Proved;
import dev.gatesmith.verify.equivalence.Verdict.Undecided;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Pairs two circuits' ports, checks them, and tells the verdict in the ports' names. */
record MatchedComparison(
    Verdict verdict,
    String description,
    String portMatching,
    Optional<Difference> difference,
    List<String> notes)
    implements Comparison {

  static Comparison of(Circuit first, Circuit second, CompareOptions options, RunOptions run) {
    Budget budget = run.startBudget();
    var ports = ports(first, second, options.isByPosition());
    var found = ports.check(new Equivalence.Options(Long.MAX_VALUE, run.seed()), budget);
    if (found instanceof Proved proved) {
      return of(Verdict.EQUIVALENT, "proved by " + proved.method().description(), ports);
    }
    if (found instanceof Undecided open) {
      String description =
          "no difference on "
              + open.patterns()
              + " patterns, and no proof for "
              + open.openOutputs()
              + " of the outputs";
      return of(Verdict.UNDECIDED, description, ports);
    }
    Difference difference = named((Different) found, ports);
    return new MatchedComparison(
        Verdict.NOT_EQUIVALENT,
        "output " + difference.output() + " differs",
        ports.description(),
        Optional.of(difference),
        ports.notes());
  }

  private static Comparison of(Verdict verdict, String description, PortMatching ports) {
    return new MatchedComparison(
        verdict, description, ports.description(), Optional.empty(), ports.notes());
  }

  static PortMatching ports(Circuit first, Circuit second, boolean byPosition) {
    var aligned = NetlistAlignment.of(first.side(), second.side(), byPosition);
    return PortMatching.of(aligned.first(), aligned.second(), byPosition);
  }

  private static Difference named(Different different, PortMatching ports) {
    var inputs = new LinkedHashMap<String, Boolean>();
    List<String> names = ports.inputNames();
    for (int i = 0; i < names.size(); i++) {
      inputs.put(names.get(i), different.inputs().get(i));
    }
    return new Witness(
        Collections.unmodifiableMap(inputs),
        ports.outputName(different.output()),
        different.firstValue());
  }

  private record Witness(Map<String, Boolean> inputs, String output, boolean firstValue)
      implements Difference {}
}
