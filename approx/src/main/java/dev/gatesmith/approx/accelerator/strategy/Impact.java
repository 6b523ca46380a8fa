package dev.gatesmith.approx.accelerator.strategy;

import dev.gatesmith.approx.accelerator.binding.Choice;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.verify.error.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one operator does to the whole design, while the others are exact.
 *
 * @param ladder the choices of its shortlist that alone keep the bound, from the exact one on
 * @param areaShare the share of the gates that go when its result is tied to 0
 * @param gain the outputs' mean distance for each unit of its own
 */
record Impact(List<Integer> ladder, double areaShare, double gain) {

  /**
   * The gain is measured by injecting an error, since a regression is ill-posed in an adder tree.
   */
  static List<Impact> measure(DesignSpace space, WorkQuota quota) {
    int gates = space.evaluate(new int[space.operatorCount()], quota).gates();
    var impacts = new ArrayList<Impact>();
    for (int operator = 0; operator < space.operatorCount(); operator++) {
      boolean isOpen = quota.remains() && space.catalogue.choiceCount(operator) > 1;
      impacts.add(isOpen ? of(operator, gates, space, quota) : new Impact(List.of(0), 0, 0));
    }
    return impacts;
  }

  private static Impact of(int operator, int exactGates, DesignSpace space, WorkQuota quota) {
    int[] shortlist = space.catalogue.shortlist(operator);
    var probes = new Design[shortlist.length];
    int last =
        JumpSearch.lastValid(
            shortlist.length,
            step -> {
              int[] binding = new int[space.operatorCount()];
              binding[operator] = shortlist[step];
              probes[step] = space.evaluate(binding, quota);
              return space.error(probes[step]) <= 1;
            });
    double gain =
        IntStream.range(1, shortlist.length)
            .filter(step -> probes[step] != null && step >= last)
            .mapToDouble(
                step -> {
                  Choice choice = space.catalogue.choice(operator, shortlist[step]);
                  double distance = probes[step].quality().error(Metric.MED);
                  return choice.wmed() > 0 ? distance / choice.wmed() : 0;
                })
            .filter(each -> each > 0)
            .findFirst()
            .orElse(0);
    double left = space.catalogue.buildWithout(operator).gateCount();
    return new Impact(
        Arrays.stream(shortlist, 0, last + 1).boxed().toList(),
        Math.max(0, 1 - left / Math.max(1, exactGates)),
        gain);
  }

  /** The step of the ladder that a choice has reached. */
  int stepOf(int choice) {
    return (int) ladder.stream().filter(rung -> rung <= choice).count() - 1;
  }
}
