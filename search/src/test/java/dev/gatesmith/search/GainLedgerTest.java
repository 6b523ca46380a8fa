package dev.gatesmith.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GainLedgerTest {
  private enum Engine {
    A,
    B,
    C
  }

  private final GainLedger<Engine> ledger =
      GainLedger.startingAt(Engine.class, 100)
          .credit(Engine.A, 90)
          .credit(Engine.B, 95)
          .credit(Engine.B, 88);

  @Test
  void onlyANewMinimumEarnsCredit() {
    assertThat(ledger.toMap()).isEqualTo(Map.of(Engine.A, 10, Engine.B, 2));
  }

  @Test
  void anEngineThatAddsGatesIsChargedAndTheyCanBeSavedAgain() {
    assertThat(ledger.settle(Engine.B, 98).credit(Engine.C, 97).toMap())
        .isEqualTo(Map.of(Engine.A, 10, Engine.B, -8, Engine.C, 1));
  }

  @Test
  void theCreditsOfALargerResultAddUpToItsSaving() {
    assertThat(ledger.toMap(EnumSet.allOf(Engine.class), 91))
        .isEqualTo(Map.of(Engine.A, 7, Engine.B, 2, Engine.C, 0));
  }
}
