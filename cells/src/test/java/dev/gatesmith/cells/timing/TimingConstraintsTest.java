package dev.gatesmith.cells.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.library.WireLoadModel;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimingConstraintsTest {
  @Test
  void theMergedGroupHasTheLatestLaunchesAndTheEarliestRequiredTimes() {
    PathGroup merged =
        constraints(
                new PathGroup(
                    List.of(new RiseFall(5, 20), PathGroup.NO_LAUNCH),
                    List.of(new RiseFall(100, 70), PathGroup.UNCHECKED)),
                new PathGroup(
                    List.of(RiseFall.both(10), PathGroup.NO_LAUNCH),
                    List.of(RiseFall.both(90), PathGroup.UNCHECKED)))
            .mergedGroup();
    assertThat(merged.launchTimes()).containsExactly(new RiseFall(10, 20), PathGroup.NO_LAUNCH);
    assertThat(merged.requiredTimes()).containsExactly(new RiseFall(90, 70), PathGroup.UNCHECKED);
    assertThat(merged.span()).isEqualTo(80);
  }

  @Test
  void withoutGroupsNothingIsTimed() {
    PathGroup merged = constraints().mergedGroup();
    assertThat(merged.requiredTimes()).containsExactly(PathGroup.UNCHECKED, PathGroup.UNCHECKED);
    assertThat(merged.span()).isZero();
  }

  private static TimingConstraints constraints(PathGroup... groups) {
    return new TimingConstraints(
        Collections.nCopies(2, Driver.ideal(RiseFall.ZERO)),
        Collections.nCopies(2, Endpoint.port(1)),
        List.of(groups),
        WireLoadModel.NONE,
        DesignRules.NONE,
        true);
  }
}
