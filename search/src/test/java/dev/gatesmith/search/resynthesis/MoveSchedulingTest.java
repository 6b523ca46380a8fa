package dev.gatesmith.search.resynthesis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.search.loop.Bandit;
import org.junit.jupiter.api.Test;

class MoveSchedulingTest {
  @Test
  void aMoveThatNeverEarnsGetsLittleEvenAfterTheOthersGainsDryUp() {
    var scheduler = new Bandit(LocalSearch.SCHEDULE, 2);
    int[] turns = new int[2];
    for (int turn = 0; turn < 1000; turn++) {
      int move = scheduler.next(any -> true);
      turns[move]++;
      scheduler.record(move, move == 0 && turn < 100 ? 0.001 : 0, 20 * Work.MILLISECOND);
    }
    assertThat(turns[1]).isBetween(5, 50);
  }
}
