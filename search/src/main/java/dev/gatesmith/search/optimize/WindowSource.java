package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.window.Fanouts;
import dev.gatesmith.circuit.window.NarrowBlocks;
import dev.gatesmith.circuit.window.Window;
import dev.gatesmith.circuit.window.WindowCutter;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Where a {@link WindowMove} gets its disjoint windows. */
sealed interface WindowSource {
  List<Window> cut(Fanouts fanouts, SplittableRandom random);

  /** The work of cutting the windows and finding their don't-cares. */
  long work(Aig graph);

  /** Windows grown from random gates. */
  record Grown(Limits limits, int maxWindows) implements WindowSource {
    private static final int MIN_WINDOWS = 4;

    /** A move copies the whole graph on one thread, so a very large graph gets more windows. */
    private static final int GATES_PER_WINDOW = 1000;

    private static final long WORK_PER_WINDOW = 200 * Work.MICROSECOND;

    @Override
    public List<Window> cut(Fanouts fanouts, SplittableRandom random) {
      return new WindowCutter(fanouts, random).cut(limits, count(fanouts.graph()));
    }

    @Override
    public long work(Aig graph) {
      return WORK_PER_WINDOW * count(graph);
    }

    /**
     * Replacing a window invalidates its neighbours' don't-cares, so one move covers only part of
     * the gates.
     */
    private int count(Aig graph) {
      return Math.min(
          Math.max(maxWindows, graph.gateCount() / GATES_PER_WINDOW),
          MIN_WINDOWS + graph.gateCount() / (2 * limits.maxGates()));
    }
  }

  /** The {@link NarrowBlocks}, a few at a time and in turn. */
  final class Blocks implements WindowSource {
    private static final Limits LIMITS = new Limits(10, 64, 60, 4000);
    private static final int GATES_PER_MOVE = 3000;
    private static final long WORK_PER_GATE = Work.MICROSECOND;

    private int turn;

    static boolean existIn(Aig graph) {
      return !NarrowBlocks.of(new Fanouts(graph), LIMITS).isEmpty();
    }

    @Override
    public List<Window> cut(Fanouts fanouts, SplittableRandom random) {
      List<Window> all = NarrowBlocks.of(fanouts, LIMITS);
      var chosen = new ArrayList<Window>();
      int room = Math.max(GATES_PER_MOVE, fanouts.graph().gateCount() / 8);
      // An even number keeps two threads busy.
      while (chosen.size() < all.size() && (room > 0 || chosen.size() % 2 == 1)) {
        Window block = all.get((turn + chosen.size()) % all.size());
        chosen.add(block);
        room -= block.logic().gateCount();
      }
      turn += chosen.size();
      return chosen;
    }

    @Override
    public long work(Aig graph) {
      return WORK_PER_GATE * graph.gateCount();
    }
  }
}
