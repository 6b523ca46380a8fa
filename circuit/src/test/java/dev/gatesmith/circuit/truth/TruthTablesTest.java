package dev.gatesmith.circuit.truth;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TruthTablesTest {
  private final long[] table = new SplittableRandom(1).longs(4).toArray();

  @Test
  void aSwapReadsEachMintermWithTwoBitsExchanged() {
    for (int high = 0; high < 6; high++) {
      for (int low = 0; low <= high; low++) {
        long expected = 0;
        for (int minterm = 0; minterm < 64; minterm++) {
          boolean differ = (minterm >> low & 1) != (minterm >> high & 1);
          expected |= valueAt(differ ? minterm ^ 1 << low ^ 1 << high : minterm) << minterm;
        }
        assertThat(TruthTables.swap(table[0], low, high)).isEqualTo(expected);
      }
    }
  }

  @Test
  void aCofactorReadsEachMintermWithOneBitFixed() {
    for (int variable = 0; variable < 8; variable++) {
      for (int value = 0; value < 2; value++) {
        for (int minterm = 0; minterm < 256; minterm++) {
          long word = TruthTables.cofactor(table, minterm / 64, variable, value == 1);
          assertThat(word >>> minterm & 1)
              .isEqualTo(valueAt(minterm & ~(1 << variable) | value << variable));
        }
      }
    }
  }

  @Test
  void everyFunctionOfFourInputsIsItsNpnRepresentativeRewired() {
    int wrong = 0;
    for (int function = 0; function <= 0xFFFF; function++) {
      int match = Npn.match(function);
      int representative = Npn.representative(Npn.classOf(match));
      int computed = Npn.negatesOutput(match) ? 0xFFFF : 0;
      for (int minterm = 0; minterm < 16; minterm++) {
        int seen = 0;
        for (int input = 0; input < 4; input++) {
          int driver = Npn.driver(match, input);
          seen |= ((minterm >> driver / 2 ^ driver) & 1) << input;
        }
        computed ^= (representative >> seen & 1) << minterm;
      }
      wrong += computed == function && representative <= function ? 0 : 1;
    }
    assertThat(wrong).isZero();
  }

  private long valueAt(int minterm) {
    return table[minterm / 64] >>> minterm & 1;
  }
}
