package dev.gatesmith.data.finetune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.data.finetune.MappingTrial.Pair;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class MappingTrialTest {
  @Test
  void fiveWinsAreTheFewestThatCount() {
    var win = new Pair("a", 100, 99);

    assertThat(result(Collections.nCopies(4, win)).isBetter()).isFalse();
    assertThat(result(Collections.nCopies(MappingTrial.LEAST_PAIRS, win)).pValue())
        .isEqualTo(1.0 / 32);
  }

  @Test
  void oneLargeWinAmongSmallLossesCouldBeChance() {
    var pairs = new ArrayList<>(Collections.nCopies(7, new Pair("a", 1000, 1001)));
    pairs.add(new Pair("b", 100, 80));

    assertThat(result(pairs).ratio()).isLessThan(1);
    assertThat(result(pairs).isBetter()).isFalse();
  }

  @Test
  void aDesignsRunsAreGeometricMeansAndAnEmptyDesignIsATie() {
    List<Pair> means =
        result(List.of(new Pair("a", 100, 50), new Pair("wires", 0, 0), new Pair("a", 400, 200)))
            .byDesign();

    assertThat(means.get(0).before()).isCloseTo(200, within(1e-9));
    assertThat(means.get(0).after()).isCloseTo(100, within(1e-9));
    assertThat(means.get(1)).isEqualTo(new Pair("wires", 0, 0));
  }

  private static MappingTrial.Result result(List<Pair> pairs) {
    return new MappingTrial.Result(pairs, 1);
  }
}
