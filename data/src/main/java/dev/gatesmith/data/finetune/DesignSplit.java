package dev.gatesmith.data.finetune;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.data.examples.DatasetJob;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The designs to learn from, and those to judge the model on: one in five, or none of one. */
public record DesignSplit(List<DatasetJob.Design> training, List<DatasetJob.Design> heldOut) {
  private static final int HELD_OUT_SHARE = 5;

  public static DesignSplit of(List<DatasetJob.Design> designs, long seed) {
    if (designs.isEmpty()) {
      throw new BadInputException("there is no design to learn from");
    }
    var shuffled = new ArrayList<>(designs);
    Collections.shuffle(shuffled, new Random(seed));
    int kept = designs.size() == 1 ? 0 : Math.max(1, designs.size() / HELD_OUT_SHARE);
    return new DesignSplit(shuffled.subList(kept, shuffled.size()), shuffled.subList(0, kept));
  }
}
