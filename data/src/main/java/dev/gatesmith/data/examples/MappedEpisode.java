package dev.gatesmith.data.examples;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Fanouts;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.circuit.window.WindowCutter;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.mapper.window.MappedWindowCutter;
import dev.gatesmith.mapper.window.WindowSite;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.CostModel;
import dev.gatesmith.search.resynthesis.Resynthesis;
import dev.gatesmith.search.resynthesis.WindowDescriber;
import dev.gatesmith.search.resynthesis.WindowPricer;
import dev.gatesmith.search.resynthesis.WindowTeacher;
import dev.gatesmith.search.resynthesis.WindowTeacher.Priced;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Makes examples as the search would meet them. It maps a piece of a circuit, resynthesizes it for
 * a while without the model, and then labels its windows, keeping each gain in the netlist.
 *
 * <p>Few windows have a gain, so the structures to learn come mostly from <em>degraded</em>
 * windows: a dearer structure that the teacher met is the source, and the cheapest is the target.
 * These have no gain label, which keeps the predicted gains true to the search's own windows.
 */
final class MappedEpisode {
  /** The examples of one episode. A shard holds a whole number of episodes. */
  static final int SIZE = 512;

  private static final int SMALLEST_PIECE = 100;
  private static final int LARGEST_PIECE = 400;

  /** The search before labelling gets up to this much for each AND gate. */
  private static final long SEARCH_WORK_PER_GATE = 350 * Work.MICROSECOND;

  private static final int WINDOWS_PER_GATE = 8;
  private static final int MAX_PIECES = 64;

  /** One piece in this many is of a generated datapath, if those are wanted. */
  private static final int GENERATED_SHARE = 3;

  private static final int DEGRADED_SHARE = 4;

  /** In unit areas, as the next. One lucky window should not outweigh many. */
  private static final double MAX_GAIN = 3;

  private static final double MAX_DEGRADATION = 1.5;

  /**
   * Given a model, a window is labelled with a chance in proportion to its gain, up to this one.
   */
  private static final double SURE_GAIN = 0.025;

  private static final double LEAST_CHANCE = 0.15;
  private static final double TOLERANCE = 1e-6;

  private final int wanted;
  private final CostModel model;
  private final WindowPricer pricer;
  private final WindowDescriber describer;
  private final WindowTeacher teacher;

  /** For the windows that are unlikely to repay a tree search. */
  private final WindowTeacher withoutModel;

  private final SplittableRandom random;
  private final Set<Aig> seen = new HashSet<>();
  private final List<Example> examples = new ArrayList<>();

  /** Fewer examples than {@link #SIZE} are the first of those that a whole episode makes. */
  MappedEpisode(int wanted, CostModel model, @Nullable Policy policy, long seed) {
    this.wanted = wanted;
    this.model = model;
    pricer = model.windowPricer().orElseThrow();
    describer = new WindowDescriber(pricer);
    teacher = new WindowTeacher(pricer, describer, policy);
    withoutModel = new WindowTeacher(pricer, describer, null);
    random = new SplittableRandom(seed);
  }

  /** The examples: fewer than wanted if the designs have too few windows or the budget ends. */
  List<Example> play(List<Fanouts> designs, boolean withGenerated, Budget budget) {
    for (int piece = 0;
        piece < MAX_PIECES && examples.size() < wanted && budget.remains();
        piece++) {
      boolean isGenerated =
          designs.isEmpty() || (withGenerated && random.nextInt(GENERATED_SHARE) == 0);
      Fanouts circuit = isGenerated ? generated() : designs.get(random.nextInt(designs.size()));
      int size = random.nextInt(SMALLEST_PIECE, LARGEST_PIECE);
      var limits = new WindowCutter.Limits(size, size, 2, size);
      new WindowCutter(circuit, random)
          .cut(limits, 1)
          .forEach(window -> label(searched(window.logic()), budget));
    }
    return new ArrayList<>(examples.subList(0, Math.min(wanted, examples.size())));
  }

  private Fanouts generated() {
    Aig graph = ArithmeticCircuits.draw(random);
    return new Fanouts(Recipes.round(random.nextLong(), true).apply(graph, Budget.unlimited()));
  }

  private MappedWindow searched(Aig piece) {
    Aig logic = Recipes.tidy(random.nextLong()).apply(piece, Budget.unlimited());
    GateNetlist first = model.map(List.of(logic), 0, 0, Budget.unlimited()).orElseThrow();
    var engines = EnumSet.of(OptimizerEngine.PASSES, OptimizerEngine.REWIRE);
    var options = new Resynthesis.Options(engines, null, random.nextLong(), Workers.SINGLE);
    long work = random.nextLong(SEARCH_WORK_PER_GATE) * logic.gateCount();
    return pricer.open(
        new Resynthesis(model, options, best -> {})
            .run(first, List.of(), WorkQuota.of(Budget.unlimited(), work))
            .best());
  }

  private void label(MappedWindow netlist, Budget budget) {
    MappedWindow whole = netlist;
    int left = WINDOWS_PER_GATE * netlist.gateCount();
    for (; left > 0 && examples.size() < wanted && budget.remains(); left--) {
      WindowSite site =
          MappedWindowCutter.grow(whole, WindowDescriber.drawLimits(random), random).orElse(null);
      Aig logic = site == null ? null : site.window().logic();
      if (site != null && logic != null && WindowDescriber.suits(logic) && seen.add(logic)) {
        // The choice depends on the window alone, so it does not bias the gain learnt for it.
        double chance = chance(site.window(), logic);
        MappedWindow better =
            chance >= 1 || random.nextDouble() < chance
                ? label(site.window(), logic, chance >= 1 ? teacher : withoutModel)
                : null;
        whole = better == null ? whole : site.replaceWith(better).orElse(whole);
      }
    }
  }

  private double chance(MappedWindow window, Aig logic) {
    Policy policy = teacher.policy();
    if (policy == null || !policy.predictsGain() || !WindowDescriber.suits(logic, policy)) {
      return 1;
    }
    double gain = policy.expectedGain(describer.source(window, logic, policy.tokenizer()));
    return Math.max(LEAST_CHANCE, gain / SURE_GAIN);
  }

  /** Returns the window's gates after its gain, or null if it has none. */
  private @Nullable MappedWindow label(MappedWindow window, Aig logic, WindowTeacher chosen) {
    WindowTeacher.Findings found = chosen.label(window, random.nextLong());
    List<Priced> structures = found.structures();
    Priced best = structures.isEmpty() ? new Priced(logic, window) : structures.get(0);
    double gain = (window.area() - found.smallest().area()) / describer.unitArea();
    boolean pays = gain > TOLERANCE;
    Aig target = excess(window, best) > TOLERANCE ? best.structure() : logic;
    add(window, target, pays ? (float) Math.min(MAX_GAIN, gain) : 0);
    List<Priced> dearer =
        structures.stream()
            .filter(each -> excess(each.gates(), best) > TOLERANCE)
            .filter(each -> excess(each.gates(), best) <= MAX_DEGRADATION)
            .filter(each -> WindowDescriber.suits(each.gates().logic()))
            .toList();
    if (!dearer.isEmpty() && random.nextInt(DEGRADED_SHARE) == 0) {
      MappedWindow degraded = dearer.get(random.nextInt(dearer.size())).gates();
      if (!degraded.logic().equals(best.structure())) {
        add(degraded, best.structure(), Float.NaN);
      }
    }
    return pays ? found.smallest() : null;
  }

  private double excess(MappedWindow gates, Priced best) {
    return (gates.area() - best.gates().area()) / describer.unitArea();
  }

  private void add(MappedWindow window, Aig target, float gain) {
    var mapped = new Example.Mapped(describer.context(window), gain);
    examples.add(new Example(Specification.exact(window.logic()), 0, target, mapped));
  }
}
