package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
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

  /** The limit on a window's depth when the circuit has none. */
  default DepthLimit ownLimit(Window window) {
    return DepthLimit.NONE;
  }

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

  /** The {@link NarrowBlocks}; a move takes the next few in turn, or all. */
  final class Blocks implements WindowSource {
    private static final Limits LIMITS = new Limits(10, 64, 60, 4000);
    private static final int GATES_PER_MOVE = 3000;
    private static final long WORK_PER_GATE = Work.MICROSECOND;

    /** A free walk makes a block several times as deep as this, and no smaller. */
    private static final int LEVELS_PER_INPUT = 4;

    /** Finding the blocks cannot be cut short, so a larger graph is not searched. */
    private static final int MAX_GATES = 100_000;

    private final int gatesPerMove;
    private int turn;

    private Blocks(int gatesPerMove) {
      this.gatesPerMove = gatesPerMove;
    }

    static Blocks inTurn() {
      return new Blocks(GATES_PER_MOVE);
    }

    static Blocks allAtOnce() {
      return new Blocks(MAX_GATES);
    }

    static boolean existIn(Aig graph) {
      return graph.gateCount() <= MAX_GATES
          && !WholeCircuitMove.suits(graph)
          && !NarrowBlocks.of(new Fanouts(graph), LIMITS).isEmpty();
    }

    @Override
    public List<Window> cut(Fanouts fanouts, SplittableRandom random) {
      List<Window> all = NarrowBlocks.of(fanouts, LIMITS);
      var chosen = new ArrayList<Window>();
      int room = Math.max(gatesPerMove, fanouts.graph().gateCount() / 8);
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
    public DepthLimit ownLimit(Window block) {
      Aig logic = block.logic();
      return DepthLimit.atMost(Math.max(logic.depth(), LEVELS_PER_INPUT * logic.inputCount()));
    }

    @Override
    public long work(Aig graph) {
      return WORK_PER_GATE * graph.gateCount();
    }
  }
}
