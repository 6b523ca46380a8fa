package dev.gatesmith.approx;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** The candidates that no other beats in both cost and load: the best, and its fallbacks. */
final class Front {
  private final List<Candidate> members = new ArrayList<>();

  void add(Candidate candidate) {
    if (members.stream().noneMatch(member -> beats(member, candidate))) {
      members.removeIf(member -> beats(candidate, member));
      members.add(candidate);
      members.sort(Candidate.CHEAPEST_FIRST);
    }
  }

  void removeIf(Predicate<Candidate> isRefuted) {
    members.removeIf(isRefuted);
  }

  /** The cheapest first. */
  List<Candidate> members() {
    return Collections.unmodifiableList(members);
  }

  private static boolean beats(Candidate one, Candidate other) {
    return Candidate.CHEAPEST_FIRST.compare(one, other) <= 0
        && one.greatestLoad() <= other.greatestLoad();
  }
}
