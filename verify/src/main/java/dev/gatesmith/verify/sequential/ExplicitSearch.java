package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.WorkQuota;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Breadth-first search over the reachable states, with every input simulated in each.
 *
 * <p>Layer n lists the visits after n cycles. For a sum of costs, a state is visited again whenever
 * it is reached with a greater sum than before, as in the Bellman-Ford algorithm. Any other arrival
 * is no earlier and no greater than a known one, so it can lead to nothing new. An empty layer
 * therefore ends the search with a proof for all cycles.
 */
final class ExplicitSearch implements Engine {
  private static final int MOST_INPUTS = 24;

  /** With their states and as many stored edges they take about 250 MB. */
  private static final int MOST_VISITS = 1 << 22;

  /** A sum of this many bits for each visit fits a {@code long}. */
  private static final int MOST_SUMMED_BITS = 40;

  private static final int BYTES_PER_VISIT = 256;
  private static final long WORK_PER_STORED_BLOCK = 400;
  private static final int BLOCKS_PER_QUOTA_CHECK = 64;

  private final boolean isSum;
  private final Query query;
  private final WorkQuota quota;
  private final Successors successors;
  private final StateTable table;
  private final long[] scratch;
  private final boolean fits;
  private final long mostVisits;

  /** By visit: its state, the visit and minterm that led to it, and the sum of costs on the way. */
  private final IntList states = new IntList();

  private final IntList parents = new IntList();
  private final IntList minterms = new IntList();
  private long[] sums = new long[1];

  /** By state: its latest visit, which has its greatest sum. */
  private final IntList latestVisits = new IntList();

  /** By state and minterm: edges that were simulated once, for the states that a sum revisits. */
  private final IntList storedTargets = new IntList();

  private long[] storedCosts = new long[1];

  /** The layer that is being expanded: its depth, its visits, and its transitions done. */
  private int depth;

  private int layerStart;
  private int layerEnd = 1;
  private long done;

  private long bestScore;
  private int bestVisit;
  private int bestMinterm;
  private int bestCycle;

  /** Takes a system of {@link Monitor#costs}. */
  ExplicitSearch(TransitionSystem costs, boolean isSum, Query query, WorkQuota quota) {
    this.isSum = isSum;
    this.query = query;
    this.quota = quota;
    successors = new Successors(costs);
    table = new StateTable(successors.stateWords());
    scratch = new long[successors.stateWords()];
    fits =
        successors.inputCount() <= MOST_INPUTS
            && costs.outputCount() <= (isSum ? MOST_SUMMED_BITS : Long.SIZE - 1);
    mostVisits =
        Math.min(MOST_VISITS, Runtime.getRuntime().maxMemory() / BYTES_PER_VISIT) / scratch.length;
    arrive(-1, 0, table.add(scratch), 0);
  }

  @Override
  public boolean run(long work) {
    if (!fits) {
      return false;
    }
    long goal = query.goal().min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    long end = quota.spent() + work;
    while (bestScore < goal && canGoOn() && canFinishLayer() && quota.spent() < end) {
      long spent = 0;
      for (int block = 0;
          block < BLOCKS_PER_QUOTA_CHECK && bestScore < goal && canGoOn();
          block++) {
        spent += expandBlock();
      }
      quota.spend(spent);
    }
    return publish() && canGoOn() && canFinishLayer();
  }

  private boolean canGoOn() {
    return layerStart < layerEnd && depth < query.horizon() && states.size() < mostVisits;
  }

  /**
   * A layer that the quota cannot pay for would prove nothing, and is left to the other engines.
   */
  private boolean canFinishLayer() {
    double blocks = (double) (layerTransitions() - done) / Long.SIZE;
    return quota.remains() && blocks * successors.work() <= quota.expectedWork(1);
  }

  private long layerTransitions() {
    return (long) (layerEnd - layerStart) << successors.inputCount();
  }

  /** Follows up to 64 transitions of the layer, and returns the work. */
  private long expandBlock() {
    int inputs = successors.inputCount();
    long transitions = layerTransitions();
    boolean isSimulated = false;
    long first = done;
    for (; done < Math.min(transitions, first + Long.SIZE); done++) {
      int visit = layerStart + (int) (done >> inputs);
      int minterm = (int) (done & ((1L << inputs) - 1));
      long edge = ((long) states.get(visit) << inputs) | minterm;
      if (edge < storedTargets.size()) {
        follow(visit, minterm, storedTargets.get((int) edge), storedCosts[(int) edge]);
        continue;
      }
      if (!isSimulated) {
        successors.simulate(first, transitions, table, place -> states.get(layerStart + place));
        isSimulated = true;
      }
      int lane = (int) (done - first);
      successors.copyNextState(lane, scratch);
      int target = table.add(scratch);
      store(edge, target, successors.cost(lane));
      follow(visit, minterm, target, successors.cost(lane));
    }
    if (done == transitions) {
      depth++;
      layerStart = layerEnd;
      layerEnd = states.size();
      done = 0;
    }
    return isSimulated ? successors.work() : WORK_PER_STORED_BLOCK;
  }

  /** States are first expanded in the order of their numbers, so their edges fill one array. */
  private void store(long edge, int target, long cost) {
    if (isSum && edge == storedTargets.size() && edge < mostVisits) {
      if (edge == storedCosts.length) {
        storedCosts = Arrays.copyOf(storedCosts, 2 * storedCosts.length);
      }
      storedCosts[(int) edge] = cost;
      storedTargets.add(target);
    }
  }

  private void follow(int visit, int minterm, int target, long cost) {
    long score = sums[visit] + cost;
    if (score > bestScore) {
      bestScore = score;
      bestVisit = visit;
      bestMinterm = minterm;
      bestCycle = depth + 1;
    }
    arrive(visit, minterm, target, isSum ? score : 0);
  }

  private void arrive(int parent, int minterm, int state, long sum) {
    if (state == latestVisits.size()) {
      latestVisits.add(addVisit(state));
    } else if (sum <= sums[latestVisits.get(state)]) {
      return;
    } else if (latestVisits.get(state) < layerEnd) {
      latestVisits.set(state, addVisit(state));
    }
    int visit = latestVisits.get(state);
    parents.set(visit, parent);
    minterms.set(visit, minterm);
    sums[visit] = sum;
  }

  private int addVisit(int state) {
    if (states.size() == sums.length) {
      sums = Arrays.copyOf(sums, 2 * sums.length);
    }
    states.add(state);
    parents.add(0);
    minterms.add(0);
    return states.size() - 1;
  }

  /** Tells the query what is known. False if the best trace is too long to give. */
  private boolean publish() {
    if (BigInteger.valueOf(bestScore).compareTo(query.threshold()) > 0) {
      if (query.isLimit()) {
        query.provedClean(bestCycle - 1, Method.EXPLICIT);
      }
      if (bestCycle > SequentialMeter.MOST_CYCLES) {
        return false;
      }
      if (bestCycle <= query.horizon()) {
        query.report(bestTrace(), Method.EXPLICIT);
      }
    }
    query.provedClean(layerStart == layerEnd ? query.horizon() : depth, Method.EXPLICIT);
    return true;
  }

  private List<BitSet> bestTrace() {
    var trace = new ArrayList<BitSet>();
    trace.add(successors.inputsOf(bestMinterm));
    for (int visit = bestVisit; visit > 0; visit = parents.get(visit)) {
      trace.add(successors.inputsOf(minterms.get(visit)));
    }
    Collections.reverse(trace);
    return trace;
  }
}
