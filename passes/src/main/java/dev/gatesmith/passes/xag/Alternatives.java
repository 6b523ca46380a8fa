package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.xag.Xag;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Applies the methods to one gate at a time, and records the forms that may be of use. */
final class Alternatives {
  /** A form with more ANDs than this is rarely extracted, and would only fill the e-graph. */
  private static final int MAX_BALANCED_ANDS = 10;

  private static final int BALANCING_CUTS = 3;
  private static final int BILINEAR_SPLITS = 3;

  /* Estimated from the run times on the Lobster circuits. */
  private static final long WORK_PER_WINDOW = 6 * Work.MICROSECOND;
  private static final long WORK_PER_NORMAL_FORM = 8 * Work.MICROSECOND;
  private static final long WORK_PER_MATCH = 40 * Work.MICROSECOND;

  /** A replacement over a window's leaves, and the level of its output. */
  private record Replacement(Xag graph, int level) {
    boolean beats(Replacement other) {
      return level != other.level ? level < other.level : graph.andCount() < other.graph.andCount();
    }
  }

  private final Subject subject;
  private final AndRewriting rewriting;
  private final SplittableRandom random;
  private final XagWindow window;
  private final XorResubstitution resubstitution;
  private final long earlierMatches;

  /** The least level of each node by the forms recorded so far. */
  private final int[] arrivals;

  private long work;

  Alternatives(Subject subject, AndRewriting rewriting, SplittableRandom random) {
    this.subject = subject;
    this.rewriting = rewriting;
    this.random = random;
    window = new XagWindow(subject, random);
    resubstitution = new XorResubstitution(subject, window, random);
    earlierMatches = rewriting.matches();
    arrivals = subject.levels.clone();
  }

  long work() {
    return work
        + resubstitution.rowOperations()
        + WORK_PER_MATCH * (rewriting.matches() - earlierMatches);
  }

  /** Records forms that may save ANDs within the gate's required time. */
  void withFewerAnds(int gate) {
    int required = subject.required[gate];
    moveTo(gate, AndRewriting.MAX_LEAVES, false);
    rewrite();
    if (window.mffcAnds() > 1) {
      recordNormalForms(required, window.mffcAnds());
    }
    moveTo(gate, random.nextInt(3, AndRewriting.MAX_LEAVES), false);
    rewrite();
    resubstitution.run(required, true);
    int maxLeaves = random.nextInt(8) == 0 ? XagWindow.MAX_LEAVES : random.nextInt(5, 9);
    moveTo(gate, maxLeaves, false);
    resubstitution.run(required, random.nextBoolean());
  }

  /** Records forms that may be earlier, if the gate has little slack. Fanins must come first. */
  void withFewerLevels(int gate, int maxSlack) {
    int latestFanin = Math.max(arrivals[subject.fanin(gate, 0)], arrivals[subject.fanin(gate, 1)]);
    int level = latestFanin + (subject.graph.isAnd(gate) ? 1 : 0);
    arrivals[gate] = level;
    if (subject.required[gate] - subject.levels[gate] > maxSlack || subject.levels[gate] < 2) {
      return;
    }
    for (int cut = 0; cut < BALANCING_CUTS; cut++) {
      moveTo(gate, BilinearForm.MAX_HALF - random.nextInt(cut + 1) - cut / 2, true);
      if (window.coneAnds() > 1) {
        arrivals[gate] = Math.min(arrivals[gate], recordNormalForms(level - 1, MAX_BALANCED_ANDS));
      }
    }
    moveTo(gate, random.nextInt(5, 9), true);
    resubstitution.run(subject.levels[gate] - 1, false);
  }

  /** One AND more than the MFFC has may pay, if other gates also let go of the shared ones. */
  private void rewrite() {
    if (window.coneAnds() > 1) {
      int saving = random.nextInt(4) == 0 ? 0 : 1;
      int maxAnds = Math.min(window.coneAnds() - saving, window.mffcAnds() + 1);
      Xag rewritten = rewriting.synthesize(function(), window.leafCount(), maxAnds);
      if (rewritten != null) {
        subject.record(window, rewritten);
      }
    }
  }

  /** Records the root's ESOP and its best bilinear form, and returns the least level recorded. */
  private int recordNormalForms(int maxLevel, int maxAnds) {
    int[] leafLevels = new int[window.leafCount()];
    Arrays.setAll(leafLevels, leaf -> arrivals[window.node(leaf)]);
    var logic = new TimedLogic(leafLevels);
    Replacement esop = finish(logic, Esop.build(logic, function()));
    var form = new BilinearForm(new long[] {function()}, leafLevels.length);
    Replacement bilinear = esop;
    for (int split = 0; split < BILINEAR_SPLITS; split++) {
      Replacement other = finish(logic, form.build(logic, logic.inputs(), split(leafLevels)));
      bilinear = split == 0 || other.beats(bilinear) ? other : bilinear;
    }
    int least = Integer.MAX_VALUE;
    for (Replacement each : new Replacement[] {esop, bilinear}) {
      if (each.level() <= maxLevel && each.graph().andCount() <= maxAnds) {
        subject.record(window, each.graph());
        least = Math.min(least, each.level());
      }
    }
    return least;
  }

  /**
   * Mostly separates the late leaves from the early ones, whose products are then free of delay.
   */
  private int split(int[] leafLevels) {
    int threshold = leafLevels[random.nextInt(leafLevels.length)];
    boolean splitsTies = random.nextBoolean();
    int late = 0;
    for (int leaf = 0; leaf < leafLevels.length; leaf++) {
      boolean isTie = leafLevels[leaf] == threshold;
      if (leafLevels[leaf] > threshold || (isTie && (!splitsTies || random.nextBoolean()))) {
        late |= 1 << leaf;
      }
    }
    return late + 1 == 1 << leafLevels.length ? random.nextInt(late) : late;
  }

  private Replacement finish(TimedLogic logic, int output) {
    work += WORK_PER_NORMAL_FORM;
    return new Replacement(logic.build(output), logic.level(output));
  }

  private void moveTo(int gate, int maxLeaves, boolean latestFirst) {
    work += WORK_PER_WINDOW;
    window.moveTo(gate, maxLeaves, latestFirst ? arrivals : null);
  }

  private long function() {
    return window.table(window.rootSlot(), 0);
  }
}
