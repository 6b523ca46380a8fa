package dev.gatesmith.approx.search;

import dev.gatesmith.approx.problem.Candidate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/**
 * The Pareto front of cost and normalized error: the best candidate, and its fallbacks. A candidate
 * with a proved worst case gives way only to another such.
 */
public final class ParetoFront {
  private final List<Candidate> members = new ArrayList<>();

  public void add(Candidate candidate) {
    if (members.stream().noneMatch(member -> dominates(member, candidate))) {
      members.removeIf(member -> dominates(candidate, member));
      members.add(candidate);
      members.sort(Candidate.CHEAPEST_FIRST);
    }
  }

  public void removeIf(Predicate<Candidate> isRefuted) {
    members.removeIf(isRefuted);
  }

  /** The cheapest first. */
  public List<Candidate> members() {
    return Collections.unmodifiableList(members);
  }

  private static boolean dominates(Candidate one, Candidate other) {
    return Candidate.CHEAPEST_FIRST.compare(one, other) <= 0
        && one.maxNormalizedError() <= other.maxNormalizedError()
        && (one.isWorstCaseProved() || !other.isWorstCaseProved());
  }
}
