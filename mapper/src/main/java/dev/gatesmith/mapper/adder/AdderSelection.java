package dev.gatesmith.mapper.adder;

import dev.gatesmith.mapper.adder.AdderLibrary.Binding;
import dev.gatesmith.mapper.adder.CountedNetlist.Definition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Chooses which pairs become adders, and in which phases, for the least exact area. It is a local
 * search: each pair in turn takes its best binding, or none.
 */
final class AdderSelection {
  private static final int NONE = -1;
  private static final int MAX_SWEEPS = 4;

  /** A change must save this share of an inverter, which is well above any rounding error. */
  private static final double LEAST_GAIN = 1e-3;

  /** A pair, and the binding that it has now. */
  private static final class Site {
    final AdderPair pair;
    final List<Binding> bindings;
    final List<Definition> definitions;
    final int vertex;
    int chosen = NONE;

    Site(AdderPair pair, List<Binding> bindings, List<Definition> definitions, int vertex) {
      this.pair = pair;
      this.bindings = bindings;
      this.definitions = definitions;
      this.vertex = vertex;
    }
  }

  private final CountedNetlist netlist;
  private final LiteralSources sources;
  private final AdderLibrary library;
  private final long maxSteps;
  private final List<Site> sites = new ArrayList<>();

  /** Past {@code maxSteps} changes of reference counts, the search keeps what it has. */
  AdderSelection(
      CountedNetlist netlist, LiteralSources sources, AdderLibrary library, long maxSteps) {
    this.netlist = netlist;
    this.sources = sources;
    this.library = library;
    this.maxSteps = maxSteps;
  }

  /** Of two pairs that share a root, the one offered first has the first claim. */
  void offer(AdderPair pair, List<Binding> bindings) {
    if (!bindings.isEmpty()) {
      List<Definition> definitions = bindings.stream().map(sources::definition).toList();
      sites.add(new Site(pair, bindings, definitions, netlist.add(definitions.get(0))));
    }
  }

  /**
   * Searches from no adders and from all full adders, and keeps the smaller. The second start finds
   * chains in which one adder alone would need more inverters than it saves.
   */
  void choose() {
    improve();
    double firstArea = netlist.area();
    int[] first = sites.stream().mapToInt(site -> site.chosen).toArray();
    sites.forEach(site -> bind(site, NONE));
    for (Site site : sites) {
      if (site.pair.isFull()) {
        chooseBinding(site, true);
      }
    }
    improve();
    if (netlist.area() >= firstArea) {
      sites.forEach(site -> bind(site, NONE));
      for (int i = 0; i < first.length; i++) {
        bind(sites.get(i), first[i]);
      }
    }
  }

  List<AdderPair> chosen() {
    return sites.stream().filter(site -> site.chosen != NONE).map(site -> site.pair).toList();
  }

  /** Gives up the adders that are not listed, for good, and fits the rest to the change. */
  void keepOnly(Set<AdderPair> kept) {
    sites.stream().filter(site -> !kept.contains(site.pair)).forEach(site -> bind(site, NONE));
    sites.removeIf(site -> site.chosen == NONE);
    improve();
  }

  private void improve() {
    double before = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MAX_SWEEPS && isSmaller(before); sweep++) {
      before = netlist.area();
      sites.forEach(site -> chooseBinding(site, false));
    }
  }

  private void chooseBinding(Site site, boolean mustBind) {
    boolean isBlocked =
        site.chosen == NONE
            && (sources.isTaken(site.pair.sum()) || sources.isTaken(site.pair.carry()));
    if (isBlocked || netlist.steps() > maxSteps) {
      return;
    }
    bind(site, NONE);
    int best = NONE;
    double least = mustBind ? Double.POSITIVE_INFINITY : netlist.area();
    for (int binding = 0; binding < site.bindings.size(); binding++) {
      bind(site, binding);
      if (isSmaller(least)) {
        best = binding;
        least = netlist.area();
      }
    }
    bind(site, best);
  }

  private boolean isSmaller(double area) {
    return netlist.area() < area - LEAST_GAIN * library.inverter().area();
  }

  private void bind(Site site, int binding) {
    if (site.chosen == binding) {
      return;
    }
    if (site.chosen != NONE) {
      site.bindings.get(site.chosen).outputs().forEach(sources::release);
    }
    site.chosen = binding;
    if (binding != NONE) {
      netlist.define(site.vertex, site.definitions.get(binding));
      List<Integer> outputs = site.bindings.get(binding).outputs();
      for (int output = 0; output < outputs.size(); output++) {
        sources.take(outputs.get(output), site.vertex, output);
      }
      site.bindings.get(binding).inputs().forEach(sources::trySmaller);
    }
  }
}
