package dev.gatesmith.tokenizer.sequence;

import dev.gatesmith.circuit.aig.Aig;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a model is told of a window of cells or LUTs besides its logic: the target's areas, the
 * gates that cover the window now, and the times at its border. Areas are in areas of a two-input
 * NAND, and times in the mean delay of the window's gates. Immutable.
 */
public final class MappedContext implements Serializable {
  private static final long serialVersionUID = 1;

  private final float[] probeAreas;
  private final Aig cover;
  private final float[] gateAreas;
  private final float[] inputTimes;
  private final float[] outputSlacks;

  /**
   * Keeps the arrays, which must not be changed afterwards.
   *
   * @param probeAreas the area of each of the {@link ProbeFunctions} on the target
   * @param cover has the window's inputs, and an output for each of its gates
   * @param inputTimes how long before the latest input each input arrives
   * @param outputSlacks how much later each output may be; infinite where delay does not count
   */
  public MappedContext(
      float[] probeAreas, Aig cover, float[] gateAreas, float[] inputTimes, float[] outputSlacks) {
    if (probeAreas.length != ProbeFunctions.COUNT
        || gateAreas.length != cover.outputCount()
        || inputTimes.length != cover.inputCount()) {
      throw new IllegalArgumentException("the areas and times do not fit " + cover);
    }
    this.probeAreas = probeAreas;
    this.cover = cover;
    this.gateAreas = gateAreas;
    this.inputTimes = inputTimes;
    this.outputSlacks = outputSlacks;
  }

  public float[] probeAreas() {
    return probeAreas;
  }

  public Aig cover() {
    return cover;
  }

  public float[] gateAreas() {
    return gateAreas;
  }

  public float[] inputTimes() {
    return inputTimes;
  }

  public float[] outputSlacks() {
    return outputSlacks;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MappedContext context
        && cover.equals(context.cover)
        && Arrays.deepEquals(numbers(), context.numbers());
  }

  @Override
  public int hashCode() {
    return Objects.hash(cover, Arrays.deepHashCode(numbers()));
  }

  private float[][] numbers() {
    return new float[][] {probeAreas, gateAreas, inputTimes, outputSlacks};
  }
}
