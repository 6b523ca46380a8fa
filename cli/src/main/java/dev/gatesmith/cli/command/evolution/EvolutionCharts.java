package dev.gatesmith.cli.command.evolution;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.folder.Candidate;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.folder.RunHistory;
import dev.gatesmith.cli.page.Chart;
import dev.gatesmith.cli.page.Chart.Point;
import dev.gatesmith.cli.page.Chart.Series;
import dev.gatesmith.cli.page.Chart.Shape;
import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.page.Listing;
import dev.gatesmith.cli.page.Listing.Passage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/** An evolution's rewards, front and lineage, and each candidate's change to the code. */
final class EvolutionCharts {
  /** Beside the best one's ancestors, which are always listed. */
  private static final int MAX_LISTINGS = 300;

  private final RunHistory history;
  private final List<Candidate> candidates;
  private final List<Candidate> ancestry;
  private final Map<String, Integer> positions = new HashMap<>();

  private EvolutionCharts(RunHistory history, String best) {
    this.history = history;
    candidates = history.candidates();
    ancestry = history.ancestry(best);
    candidates.forEach(candidate -> positions.put(candidate.id(), positions.size()));
  }

  /** Reads the folder, so that a resumed run is shown from its start. */
  static List<Figure> of(RunFolder folder, String best) {
    var charts = new EvolutionCharts(new RunHistory(folder), best);
    var figures =
        new ArrayList<Figure>(List.of(charts.rewards(), charts.front(), charts.lineage()));
    figures.addAll(charts.listings());
    return figures;
  }

  private Chart rewards() {
    Function<Candidate, Point> place = each -> inOrder(each, each.score().reward());
    var highest = new ArrayList<Point>();
    double record = Double.NEGATIVE_INFINITY;
    for (Candidate candidate : candidates) {
      record = Math.max(record, candidate.score().reward());
      highest.add(Point.at(place.apply(candidate).x(), record));
    }
    return new Chart(
        "Rewards",
        "candidate",
        "reward",
        List.of(
            dots("valid", each -> each.score().passed(), place),
            dots("failed", each -> !each.score().passed(), place),
            new Series("highest so far", Shape.STEPS, highest)));
  }

  private Chart front() {
    Function<Candidate, Point> place =
        each -> new Point(100 * each.score().areaGain(), 100 * each.score().delayGain(), each.id());
    List<String> front = history.front();
    List<Point> edge =
        candidates.stream()
            .filter(each -> front.contains(each.id()))
            .map(place)
            .sorted(Comparator.comparingDouble(Point::x))
            .toList();
    return new Chart(
        "The front",
        "area saved, %",
        "delay saved, %",
        List.of(
            dots("valid", each -> each.score().passed() && !front.contains(each.id()), place),
            new Series("on the front", Shape.LINE, edge)));
  }

  /** A candidate that failed has no gain, and is drawn level with its parent. */
  private Chart lineage() {
    var places = new HashMap<String, Point>();
    var links = new ArrayList<Point>();
    for (Candidate candidate : candidates) {
      Point parent = places.get(candidate.parent());
      Score score = candidate.score();
      double gain = score.passed() || parent == null ? 100 * score.overallGain() : parent.y();
      Point place = inOrder(candidate, gain);
      places.put(candidate.id(), place);
      if (parent != null) {
        links.addAll(List.of(parent, place));
      }
    }
    Function<Candidate, Point> place = each -> Objects.requireNonNull(places.get(each.id()));
    return new Chart(
        "Lineage",
        "candidate",
        "saved overall, %",
        List.of(
            dots("valid", each -> each.score().passed() && !ancestry.contains(each), place),
            dots("failed", each -> !each.score().passed(), place),
            new Series("the best one's line", Shape.LINE, ancestry.stream().map(place).toList()),
            new Series("parents", Shape.LINKS, links)));
  }

  private List<Listing> listings() {
    var listings = new ArrayList<Listing>();
    for (Candidate candidate : candidates) {
      boolean isAncestor = ancestry.contains(candidate);
      if (!candidate.id().equals(Candidate.START)
          && (isAncestor || listings.size() < MAX_LISTINGS)) {
        listings.add(new Listing(title(candidate), passages(candidate), isAncestor));
      }
    }
    return listings;
  }

  private List<Passage> passages(Candidate candidate) {
    var passages = new ArrayList<Passage>();
    history
        .diff(candidate)
        .ifPresent(diff -> passages.add(new Passage("The change to the code", diff, true)));
    if (!candidate.score().passed()) {
      passages.add(new Passage("Why it failed", candidate.score().reason(), false));
    }
    for (String reply : history.replies(candidate)) {
      passages.add(new Passage("The model's reply", reply, false));
    }
    return passages;
  }

  private static String title(Candidate candidate) {
    return String.format(
        Locale.ROOT,
        "%s, from %s: %s, reward %+.4f. %s",
        candidate.id(),
        candidate.parent(),
        candidate.score().verdict(),
        candidate.score().reward(),
        candidate.change());
  }

  private Point inOrder(Candidate candidate, double value) {
    return new Point(positions.getOrDefault(candidate.id(), 0), value, candidate.id());
  }

  private Series dots(String name, Predicate<Candidate> which, Function<Candidate, Point> place) {
    return new Series(name, Shape.DOTS, candidates.stream().filter(which).map(place).toList());
  }
}
