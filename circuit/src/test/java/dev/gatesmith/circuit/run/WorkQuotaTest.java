package dev.gatesmith.circuit.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WorkQuotaTest {
  @Test
  void aShareIsOfWhatIsLeftAndIsChargedToItsParent() {
    var whole = WorkQuota.of(Budget.unlimited(), Work.SECOND);
    whole.spend(200 * Work.MILLISECOND);
    WorkQuota half = whole.share(0.5);
    half.spend(399 * Work.MILLISECOND);
    assertThat(half.remains()).isTrue();
    half.spend(Work.MILLISECOND);
    assertThat(half.remains()).isFalse();
    assertThat(whole.shareSpent()).isEqualTo(0.6);
  }

  @Test
  void aDeadlineTakesThePlaceOfCountedWork() {
    assertThat(WorkQuota.of(Budget.ofSeconds(1000), 0).remains()).isTrue();
    assertThat(WorkQuota.of(Budget.ofSeconds(0), Work.SECOND).remains()).isFalse();
  }
}
