package dev.gatesmith.approx.engine;

import dev.gatesmith.approx.estimation.ErrorSensitivity;
import dev.gatesmith.approx.network.LocalChange;
import dev.gatesmith.approx.network.Network;
import dev.gatesmith.approx.network.TargetNode;
import dev.gatesmith.approx.network.Wiring;
import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Approximate resubstitution: finds the best replacement for the target among constants, other
 * signals and forms of one or two gates. Approximate care sets filter the forms, and the penalty of
 * those that pass is summed over the whole block.
 */
public final class Resubstitution {
  private static final int MAX_COVERS = 160;
  private static final int MAX_PAIR_TESTS = 1000;
  private static final int MAX_WEIGHED = 12;
  private static final int TWO_GATE_TRIES = 2;

  /** A score below this is a real gain, which a move that adds gates may not displace. */
  private static final double GAIN = -0.3;

  /** Breaks ties at random. */
  private static final double NOISE = 0.04;

  private final Network network;
  private final TargetNode target;
  private final ErrorSensitivity sensitivity;
  private final AcceptanceThreshold threshold;
  private final Set<Engine> engines;
  private final Cost.Kind kind;
  private final SplittableRandom random;
  private final LocalChange change;

  /** Index 0 is for the target and index 1 for its negation; index 2 is for an inner gate. */
  private final ApproximateCareSet[] careSets = {
    new ApproximateCareSet(), new ApproximateCareSet(), new ApproximateCareSet()
  };

  private final IntList[] covers = {new IntList(), new IntList(), new IntList()};
  private final long[] ranked = new long[MAX_COVERS];
  private int weighed;

  /** The form being tried, and the best: {@code outer & (a & b)}, either part maybe negated. */
  private final Form form = new Form();

  private final Form best = new Form();
  private double bestScore;

  private static final class Form {
    int outer;
    int a;
    int b;
    boolean negatesInner;
    boolean negatesResult;

    void set(int newOuter, int newA, int newB, boolean inner, boolean result) {
      outer = newOuter;
      a = newA;
      b = newB;
      negatesInner = inner;
      negatesResult = result;
    }

    int gateCount() {
      return (outer == Literal.TRUE ? 0 : 1) + (b == Literal.TRUE ? 0 : 1);
    }
  }

  public Resubstitution(StepContext context, Set<Engine> engines, Cost.Kind kind) {
    network = context.network();
    target = network.target;
    sensitivity = context.sensitivity();
    threshold = context.threshold();
    random = context.random();
    change = context.change();
    this.engines = engines;
    this.kind = kind;
  }

  /** Puts the best form into the change, if there is one that the threshold seems to admit. */
  public boolean propose() {
    bestScore = Double.POSITIVE_INFINITY;
    if (engines.contains(Engine.CONSTANTS)) {
      tryConstant(Literal.FALSE);
      tryConstant(Literal.TRUE);
    }
    boolean isSettled = bestScore < -target.mffc.size() + NOISE;
    if (!isSettled
        && (engines.contains(Engine.SUBSTITUTION) || engines.contains(Engine.RESUBSTITUTION))) {
      tryDivisors();
    }
    if (bestScore == Double.POSITIVE_INFINITY) {
      return false;
    }
    write(best);
    return true;
  }

  /** A constant also removes gates in the fanout, which only rewiring can count. */
  private void tryConstant(int constant) {
    form.set(Literal.TRUE, constant, Literal.TRUE, false, false);
    int likelyGain = target.mffc.size() + 3 * network.wiring.references[target.node] + 2;
    double most = random.nextInt(8) == 0 ? network.wiring.gateCount / 4.0 + likelyGain : likelyGain;
    double penalty = penaltyOfForm(most);
    if (penalty <= most && Literal.of(target.node) != constant) {
      write(form);
      network.rewire(change);
      consider(network.rewired.proxyCost - network.wiring.proxyCost, penalty, 0);
    }
  }

  private void tryDivisors() {
    target.findDivisors(network.wiring, random);
    double reach = Math.max(0.5, target.mffc.size() - 0.3);
    sensitivity.buildCareSet(reach + Math.min(sensitivity.maxPenaltyDrop, reach));
    long[] own = network.values(Literal.of(target.node));
    careSets[0].set(sensitivity, own, 0);
    careSets[1].set(sensitivity, own, -1L);
    collectCovers(0);
    if (engines.contains(Engine.SUBSTITUTION)) {
      trySingles();
    }
    boolean isBeatable = bestScore > 1 - target.mffc.size() - sensitivity.maxPenaltyDrop;
    if (!engines.contains(Engine.RESUBSTITUTION) || !isBeatable) {
      return;
    }
    collectCovers(1);
    if (threshold.maxGrowth >= 1 && bestScore > GAIN) {
      bestScore = Double.POSITIVE_INFINITY;
      tryTwoGates();
      if (bestScore < Double.POSITIVE_INFINITY) {
        return;
      }
    }
    tryPairs(0, careSets[1], Literal.TRUE, false, false);
    tryPairs(1, careSets[0], Literal.TRUE, false, true);
    if (target.mffc.size() + sensitivity.maxPenaltyDrop > 1.9
        && bestScore > 2 - target.mffc.size() - sensitivity.maxPenaltyDrop) {
      tryTwoGates();
    }
  }

  private void collectCovers(int side) {
    IntList found = covers[side];
    found.clear();
    for (int i = 0; i < target.divisors.size() && found.size() < MAX_COVERS; i++) {
      int node = target.divisors.get(i);
      int literal = careSets[side].coveringLiteral(node, network.values(Literal.of(node)));
      if (literal != Literal.NONE) {
        found.add(literal);
      }
    }
    network.work += 8L * target.divisors.size() + 30L * found.size();
  }

  private void trySingles() {
    weighed = 0;
    for (int i = 0; i < covers[0].size() && weighed < MAX_WEIGHED; i++) {
      int literal = covers[0].get(i);
      if (avoids(careSets[1], literal, literal)) {
        form.set(Literal.TRUE, literal, Literal.TRUE, false, false);
        offer();
      }
    }
  }

  /** Tries {@code outer & a & b}, {@code outer & (a | b)} and their complements. */
  private void tryTwoGates() {
    for (int i = 0; i < TWO_GATE_TRIES; i++) {
      int side = random.nextInt(2);
      side = covers[side].isEmpty() ? 1 - side : side;
      if (covers[side].isEmpty()) {
        return;
      }
      int outer = pickOuter(side);
      careSets[2].setPart(careSets[1 - side], network.values(outer), Literal.negationMask(outer));
      if (random.nextInt(3) == 0) {
        tryPairs(side, careSets[2], outer, false, side == 1);
      } else {
        collectCovers(2);
        tryPairs(2, careSets[side], outer, true, side == 1);
      }
    }
  }

  /**
   * The better of two random literals, since one that rules out few patterns leaves too much for
   * the inner gate.
   */
  private int pickOuter(int side) {
    int one = covers[side].get(random.nextInt(covers[side].size()));
    int other = covers[side].get(random.nextInt(covers[side].size()));
    return avoided(careSets[1 - side], one) >= avoided(careSets[1 - side], other) ? one : other;
  }

  /** Pairs literals that cover one careSet so that their AND avoids another. */
  private void tryPairs(
      int side, ApproximateCareSet against, int outer, boolean inner, boolean result) {
    int maxLevel = target.maxLevel - (outer == Literal.TRUE ? 1 : 2);
    int count = 0;
    for (int i = 0; i < covers[side].size(); i++) {
      int literal = covers[side].get(i);
      if (levelOf(literal) <= maxLevel && literal != outer) {
        ranked[count++] = (long) avoided(against, literal) << Integer.SIZE | literal;
      }
    }
    Arrays.sort(ranked, 0, count);
    int least = against.leastAvoided();
    int strong = 0;
    while (strong < count && 2 * (ranked[count - 1 - strong] >> Integer.SIZE) >= least) {
      strong++;
    }
    weighed = 0;
    int tests = 0;
    int start = strong == 0 || levelOf(outer) >= target.maxLevel ? -1 : random.nextInt(strong);
    for (int turn = 0; start >= 0 && turn < strong && tests < MAX_PAIR_TESTS; turn++) {
      int i = count - 1 - (start + turn) % strong;
      long needed = least - (ranked[i] >> Integer.SIZE);
      for (int j = i - 1;
          j >= 0 && ranked[j] >> Integer.SIZE >= needed && weighed < MAX_WEIGHED;
          j--) {
        tests++;
        if (avoids(against, (int) ranked[i], (int) ranked[j])) {
          form.set(outer, (int) ranked[i], (int) ranked[j], inner, result);
          offer();
        }
      }
    }
    network.work += 25L * count + 8L * tests;
  }

  private void offer() {
    int kept = keptBy(form.outer) + keptBy(form.a) + keptBy(form.b);
    double added = form.gateCount() + Math.min(kept, target.mffc.size()) - target.mffc.size();
    double bias = sharingOf(form.outer) + sharingOf(form.a) + sharingOf(form.b);
    boolean isHopeless =
        added + bias - sensitivity.maxPenaltyDrop > bestScore
            || !threshold.admits(added, -sensitivity.maxPenaltyDrop);
    if (!isHopeless && !isPresentForm() && levelOf(form.a) <= target.maxLevel) {
      weighed++;
      consider(added, penaltyOfForm(Math.max(0, -added) + threshold.penaltySlack), bias);
    }
  }

  private void consider(double added, double penalty, double bias) {
    double score = added + penalty + bias + NOISE * random.nextDouble();
    if (score < bestScore && threshold.admits(added, penalty)) {
      bestScore = score;
      best.set(form.outer, form.a, form.b, form.negatesInner, form.negatesResult);
    }
  }

  private boolean isPresentForm() {
    Wiring wiring = network.wiring;
    int a = wiring.fanins0[target.node];
    int b = wiring.fanins1[target.node];
    return form.gateCount() == 1
        && wiring.isGate(target.node)
        && ((form.a == a && form.b == b) || (form.a == b && form.b == a));
  }

  /** Gives up, with a large value, once the penalty is sure to end above {@code most}. */
  private double penaltyOfForm(double most) {
    long[] own = network.values(Literal.of(target.node));
    long[] outer = network.values(form.outer);
    long[] a = network.values(form.a);
    long[] b = network.values(form.b);
    long negateInner = form.negatesInner ? -1L : 0;
    long negateResult = form.negatesResult ? -1L : 0;
    double penalty = 0;
    int word = 0;
    for (; word < sensitivity.words && penalty <= most + sensitivity.maxPenaltyDrop; word++) {
      int at = sensitivity.firstWord + word;
      long inner = (a[at] ^ Literal.negationMask(form.a)) & (b[at] ^ Literal.negationMask(form.b));
      long value = (outer[at] ^ Literal.negationMask(form.outer)) & (inner ^ negateInner);
      penalty += sensitivity.penalty(word, value ^ negateResult ^ own[at]);
    }
    network.work += (sensitivity.weights.length == 0 ? 2L : 10L) * word;
    return penalty;
  }

  private void write(Form chosen) {
    boolean isConstant = Literal.node(chosen.a) == 0;
    change.start(
        chosen.gateCount() > 0
            ? Engine.RESUBSTITUTION
            : isConstant ? Engine.CONSTANTS : Engine.SUBSTITUTION);
    int inner = Literal.negateIf(change.and(chosen.a, chosen.b), chosen.negatesInner);
    change.result = Literal.negateIf(change.and(chosen.outer, inner), chosen.negatesResult);
  }

  /** The proxy cost of giving a second fanout to a gate that has one. */
  private double sharingOf(int literal) {
    Wiring wiring = network.wiring;
    int node = Literal.node(literal);
    boolean isFanin =
        node == Literal.node(wiring.fanins0[target.node])
            || node == Literal.node(wiring.fanins1[target.node]);
    return wiring.isGate(node) && wiring.references[node] == 1 && target.kept[node] == 0 && !isFanin
        ? kind.sharedGate / 2
        : 0;
  }

  private int keptBy(int literal) {
    return target.kept[Literal.node(literal)];
  }

  private int levelOf(int literal) {
    return network.wiring.levels[Literal.node(literal)];
  }

  private int avoided(ApproximateCareSet careSet, int literal) {
    return careSet.avoided(network.values(literal), Literal.negationMask(literal));
  }

  private boolean avoids(ApproximateCareSet careSet, int a, int b) {
    return careSet.isAvoidedBy(
        network.values(a), Literal.negationMask(a), network.values(b), Literal.negationMask(b));
  }
}
