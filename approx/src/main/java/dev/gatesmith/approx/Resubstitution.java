package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Finds the best stand-in for the focus among constants, other signals and forms of one or two
 * gates. Care sets screen the forms, and those that pass are weighed on every pattern of the block.
 */
final class Resubstitution {
  private static final int MAX_COVERS = 160;
  private static final int MAX_PAIR_TESTS = 1000;
  private static final int MAX_WEIGHED = 12;
  private static final int TWO_GATE_TRIES = 2;

  /** A score below this is a real gain, which growth does not get to displace. */
  private static final double GAIN = -0.3;

  /** Breaks ties at random. */
  private static final double NOISE = 0.04;

  private final Network network;
  private final Focus focus;
  private final Effect effect;
  private final Allowance allowance;
  private final Set<Engine> engines;
  private final Cost.Kind kind;
  private final SplittableRandom random;
  private final Change change;

  /** Index 0 is for the focus and index 1 for its negation; index 2 is for an inner gate. */
  private final Demand[] demands = {new Demand(), new Demand(), new Demand()};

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

  Resubstitution(Walk.Parts parts, Set<Engine> engines, Cost.Kind kind) {
    network = parts.network();
    focus = network.focus;
    effect = parts.effect();
    allowance = parts.allowance();
    random = parts.random();
    change = parts.change();
    this.engines = engines;
    this.kind = kind;
  }

  /** Puts the best form into the change, if there is one that the allowance seems to admit. */
  boolean propose() {
    bestScore = Double.POSITIVE_INFINITY;
    if (engines.contains(Engine.CONSTANTS)) {
      tryConstant(Literal.FALSE);
      tryConstant(Literal.TRUE);
    }
    boolean isSettled = bestScore < -focus.freed.size() + NOISE;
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

  /** A constant also takes gates that read it along, which only rewiring can count. */
  private void tryConstant(int constant) {
    form.set(Literal.TRUE, constant, Literal.TRUE, false, false);
    int likelyGain = focus.freed.size() + 3 * network.wiring.references[focus.node] + 2;
    double most = random.nextInt(8) == 0 ? network.wiring.gateCount / 4.0 + likelyGain : likelyGain;
    double loss = lossOfForm(most);
    if (loss <= most && Literal.of(focus.node) != constant) {
      write(form);
      network.rewire(change);
      consider(network.rewired.weight - network.wiring.weight, loss, 0);
    }
  }

  private void tryDivisors() {
    focus.findDivisors(network.wiring, random);
    double reach = Math.max(0.5, focus.freed.size() - 0.3);
    effect.sortOut(reach + Math.min(effect.healing, reach));
    long[] own = network.values(Literal.of(focus.node));
    demands[0].set(effect, own, 0);
    demands[1].set(effect, own, -1L);
    collectCovers(0);
    if (engines.contains(Engine.SUBSTITUTION)) {
      trySingles();
    }
    boolean isBeatable = bestScore > 1 - focus.freed.size() - effect.healing;
    if (!engines.contains(Engine.RESUBSTITUTION) || !isBeatable) {
      return;
    }
    collectCovers(1);
    if (allowance.growth >= 1 && bestScore > GAIN) {
      bestScore = Double.POSITIVE_INFINITY;
      tryTwoGates();
      if (bestScore < Double.POSITIVE_INFINITY) {
        return;
      }
    }
    tryPairs(0, demands[1], Literal.TRUE, false, false);
    tryPairs(1, demands[0], Literal.TRUE, false, true);
    if (focus.freed.size() + effect.healing > 1.9
        && bestScore > 2 - focus.freed.size() - effect.healing) {
      tryTwoGates();
    }
  }

  private void collectCovers(int side) {
    IntList found = covers[side];
    found.clear();
    for (int i = 0; i < focus.divisors.size() && found.size() < MAX_COVERS; i++) {
      int node = focus.divisors.get(i);
      int literal = demands[side].coveringLiteral(node, network.values(Literal.of(node)));
      if (literal != Literal.NONE) {
        found.add(literal);
      }
    }
    network.work += 8L * focus.divisors.size() + 30L * found.size();
  }

  private void trySingles() {
    weighed = 0;
    for (int i = 0; i < covers[0].size() && weighed < MAX_WEIGHED; i++) {
      int literal = covers[0].get(i);
      if (avoids(demands[1], literal, literal)) {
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
      demands[2].setPart(demands[1 - side], network.values(outer), Literal.negationMask(outer));
      if (random.nextInt(3) == 0) {
        tryPairs(side, demands[2], outer, false, side == 1);
      } else {
        collectCovers(2);
        tryPairs(2, demands[side], outer, true, side == 1);
      }
    }
  }

  /** The better of two at random, since a literal that rules out little leaves all to be done. */
  private int pickOuter(int side) {
    int one = covers[side].get(random.nextInt(covers[side].size()));
    int other = covers[side].get(random.nextInt(covers[side].size()));
    return avoided(demands[1 - side], one) >= avoided(demands[1 - side], other) ? one : other;
  }

  /** Pairs literals that cover one demand so that their AND avoids another. */
  private void tryPairs(int side, Demand against, int outer, boolean inner, boolean result) {
    int maxLevel = focus.maxLevel - (outer == Literal.TRUE ? 1 : 2);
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
    int start = strong == 0 || levelOf(outer) >= focus.maxLevel ? -1 : random.nextInt(strong);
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
    double added = form.gateCount() + Math.min(kept, focus.freed.size()) - focus.freed.size();
    double bias = sharingOf(form.outer) + sharingOf(form.a) + sharingOf(form.b);
    boolean isHopeless =
        added + bias - effect.healing > bestScore || !allowance.admits(added, -effect.healing);
    if (!isHopeless && !isPresentForm() && levelOf(form.a) <= focus.maxLevel) {
      weighed++;
      consider(added, lossOfForm(Math.max(0, -added) + allowance.loss), bias);
    }
  }

  private void consider(double added, double loss, double bias) {
    double score = added + loss + bias + NOISE * random.nextDouble();
    if (score < bestScore && allowance.admits(added, loss)) {
      bestScore = score;
      best.set(form.outer, form.a, form.b, form.negatesInner, form.negatesResult);
    }
  }

  private boolean isPresentForm() {
    Wiring wiring = network.wiring;
    int a = wiring.fanins0[focus.node];
    int b = wiring.fanins1[focus.node];
    return form.gateCount() == 1
        && wiring.isGate(focus.node)
        && ((form.a == a && form.b == b) || (form.a == b && form.b == a));
  }

  /** Gives up, with a large value, once the loss is sure to end above {@code most}. */
  private double lossOfForm(double most) {
    long[] own = network.values(Literal.of(focus.node));
    long[] outer = network.values(form.outer);
    long[] a = network.values(form.a);
    long[] b = network.values(form.b);
    long negateInner = form.negatesInner ? -1L : 0;
    long negateResult = form.negatesResult ? -1L : 0;
    double loss = 0;
    int word = 0;
    for (; word < effect.words && loss <= most + effect.healing; word++) {
      int at = effect.firstWord + word;
      long inner = (a[at] ^ Literal.negationMask(form.a)) & (b[at] ^ Literal.negationMask(form.b));
      long value = (outer[at] ^ Literal.negationMask(form.outer)) & (inner ^ negateInner);
      loss += effect.loss(word, value ^ negateResult ^ own[at]);
    }
    network.work += (effect.weights.length == 0 ? 2L : 10L) * word;
    return loss;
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

  /** What it adds that a gate with one reader gets a second. */
  private double sharingOf(int literal) {
    Wiring wiring = network.wiring;
    int node = Literal.node(literal);
    boolean isFanin =
        node == Literal.node(wiring.fanins0[focus.node])
            || node == Literal.node(wiring.fanins1[focus.node]);
    return wiring.isGate(node) && wiring.references[node] == 1 && focus.kept[node] == 0 && !isFanin
        ? kind.sharedGate / 2
        : 0;
  }

  private int keptBy(int literal) {
    return focus.kept[Literal.node(literal)];
  }

  private int levelOf(int literal) {
    return network.wiring.levels[Literal.node(literal)];
  }

  private int avoided(Demand demand, int literal) {
    return demand.avoided(network.values(literal), Literal.negationMask(literal));
  }

  private boolean avoids(Demand demand, int a, int b) {
    return demand.isAvoidedBy(
        network.values(a), Literal.negationMask(a), network.values(b), Literal.negationMask(b));
  }
}
