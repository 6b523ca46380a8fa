package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.mapper.window.Border;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.MappedContext;
import dev.gatesmith.tokenizer.sequence.ProbeFunctions;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Puts the windows of one target in the model's terms. Thread-safe. */
public final class WindowDescriber {
  /** The shipped model was trained on windows up to these sizes. */
  static final Limits LARGEST = new Limits(11, 5, 2, 16);

  private static final int MAX_AND_GATES = 48;
  private static final int FEWEST_INPUTS = 6;

  private final double unitArea;
  private final float[] probeAreas = new float[ProbeFunctions.COUNT];

  public WindowDescriber(WindowPricer pricer) {
    double[] areas =
        ProbeFunctions.all().stream().mapToDouble(probe -> areaOf(probe, pricer)).toArray();
    unitArea = areas[0] > 0 ? areas[0] : 1;
    for (int probe = 0; probe < areas.length; probe++) {
      probeAreas[probe] = (float) (areas[probe] / unitArea);
    }
  }

  /** Random limits up to {@link #LARGEST}. Other limits give other windows at the same place. */
  public static Limits drawLimits(SplittableRandom random) {
    return new Limits(
        random.nextInt(FEWEST_INPUTS, LARGEST.maxInputs() + 1),
        random.nextInt(1, LARGEST.maxOutputs() + 1),
        LARGEST.minGates(),
        LARGEST.maxGates());
  }

  /** Whether a window with this logic is one for the model. */
  public static boolean suits(Aig logic) {
    return logic.gateCount() > 0 && logic.gateCount() <= MAX_AND_GATES;
  }

  /** Whether it also fits this model's tokens. */
  public static boolean suits(Aig logic, Policy policy) {
    return suits(logic) && SourceCircuit.fits(logic, policy.tokenizer());
  }

  /** The area of a two-input NAND, which is the model's unit. */
  public double unitArea() {
    return unitArea;
  }

  public SourceCircuit source(MappedWindow window, Aig logic, TokenizerConfig tokenizer) {
    return new SourceCircuit(Goal.exact(Specification.exact(logic)), tokenizer, context(window));
  }

  public MappedContext context(MappedWindow window) {
    int inputs = window.inputCount();
    var cover = new AigBuilder(inputs, 3 * window.gateCount());
    int[] signals = window.appendTo(cover);
    cover.addOutputs(Arrays.copyOfRange(signals, inputs, signals.length));
    float[] areas = new float[window.gateCount()];
    for (int gate = 0; gate < areas.length; gate++) {
      areas[gate] = (float) (window.areaOf(inputs + gate) / unitArea);
    }
    float[] inputTimes = new float[inputs];
    float[] slacks = new float[window.border().outputs().size()];
    Arrays.fill(slacks, Float.POSITIVE_INFINITY);
    double gateDelay = window.meanGateDelay();
    if (window.border().isTimed() && gateDelay > 0) {
      double latest = 0;
      for (int input = 0; input < inputs; input++) {
        latest = Math.max(latest, window.arrivalOf(input));
      }
      for (int input = 0; input < inputs; input++) {
        inputTimes[input] = (float) ((latest - window.arrivalOf(input)) / gateDelay);
      }
      for (int output = 0; output < slacks.length; output++) {
        double required = window.border().outputs().get(output).required();
        slacks[output] =
            (float) Math.max(0, (required - window.arrivalAtOutput(output)) / gateDelay);
      }
    }
    return new MappedContext(probeAreas, cover.build(), areas, inputTimes, slacks);
  }

  private static double areaOf(Aig probe, WindowPricer pricer) {
    var untimed = Border.uniform(probe.inputCount(), 1, Double.POSITIVE_INFINITY, new BitSet());
    return pricer.map(probe, untimed).area();
  }
}
