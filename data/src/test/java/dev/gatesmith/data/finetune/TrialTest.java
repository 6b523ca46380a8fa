package dev.gatesmith.data.finetune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TrialTest {
  @Test
  void oneGateOfTwoThousandIsNotBetter() {
    Trial trial = trial(8, 7, 120);
    assertThat(trial.gatesAfter()).isEqualTo(1954);
    assertThat(trial.pValue()).isCloseTo(0.5, within(1e-12));
    assertThat(trial.isBetter()).isFalse();
  }

  @Test
  void fiveWinsWithoutALossAreTheLeastThatIsBetter() {
    assertThat(trial(4, 0, 100).isBetter()).isFalse();
    assertThat(trial(5, 0, 100).isBetter()).isTrue();
    assertThat(trial(0, 5, 100).pValue()).isEqualTo(1);
    assertThat(trial(0, 0, 0).isBetter()).isFalse();
  }

  @Test
  void theTotalTestsTheWindowsOfAllDesignsTogether() {
    assertThat(Trial.total(List.of(trial(3, 0, 9), trial(3, 0, 9))).pValue()).isEqualTo(1.0 / 64);
  }

  @Test
  void thePValueIsTheShareOfAllSignPatternsThatSaveAsMuch() {
    var random = new Random(1);
    for (int run = 0; run < 50; run++) {
      List<Integer> savings = random.ints(10, -3, 5).boxed().toList();
      int observed = savings.stream().mapToInt(Integer::intValue).sum();
      int asLarge = 0;
      for (int signs = 0; signs < 1024; signs++) {
        int sum = 0;
        for (int i = 0; i < 10; i++) {
          sum += (signs >> i & 1) == 0 ? savings.get(i) : -savings.get(i);
        }
        asLarge += sum >= observed ? 1 : 0;
      }
      assertThat(new Trial("d", 0, 0, savings).pValue()).isEqualTo(asLarge / 1024.0);
    }
  }

  private static Trial trial(int wins, int losses, int ties) {
    var savings = new ArrayList<>(Collections.nCopies(wins, 1));
    savings.addAll(Collections.nCopies(losses, -1));
    savings.addAll(Collections.nCopies(ties, 0));
    return new Trial("d", 2500, 1955, savings);
  }
}
