package dev.gatesmith.search.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.search.loop.Bandit;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchedulingTest {
  private static final long MOVE_WORK = 10 * Work.MILLISECOND;
  private static final int TURNS = 1000;

  private record Idle(OptimizerEngine engine) implements Move {
    @Override
    public Outcome apply(Aig graph, DepthLimit limit, long seed, Budget budget) {
      return new Outcome(graph, MOVE_WORK);
    }
  }

  @Test
  void aMoveThatSavesNothingGetsNextToNoWork() {
    assertThat(turnsOfModel(1, 0)).isBetween(1, TURNS / 50);
  }

  @Test
  void theModelGetsLittleWorkWhenNothingSaves() {
    assertThat(turnsOfModel(0, 0)).isBetween(1, TURNS / 20);
  }

  @Test
  void theModelGetsMostOfTheWorkWhenItSavesTheMost() {
    assertThat(turnsOfModel(1, 4)).isGreaterThan(TURNS * 3 / 4);
  }

  @Test
  void patienceLastsWhileGatesAreSavedAndEndsSoonAfter() {
    Patience patience = Patience.forGates(1000, 100);
    for (int gates = 1000; gates > 900; gates -= 10) {
      patience.record(gates, 20, Work.SECOND / 2);
      assertThat(patience.remains()).isTrue();
    }

    patience.record(909, 20, 2 * Work.SECOND);

    assertThat(patience.remains()).isFalse();
  }

  private static int turnsOfModel(int savedByPasses, int savedByModel) {
    Move model = new Idle(OptimizerEngine.TRANSFORMER);
    Bandit scheduler =
        Moves.scheduler(List.of(new Idle(OptimizerEngine.PASSES), model), TestCircuits.chain(2, 2));
    int turns = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      int move = scheduler.next(any -> true);
      boolean isModel = move == 1;
      turns += isModel ? 1 : 0;
      scheduler.record(move, isModel ? savedByModel : savedByPasses, MOVE_WORK);
    }
    return turns;
  }
}
