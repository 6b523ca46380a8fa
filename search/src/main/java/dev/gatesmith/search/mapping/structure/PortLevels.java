package dev.gatesmith.search.mapping.structure;

import dev.gatesmith.cells.timing.PathGroup;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/** Input and output delays as levels of an AIG, so that restructuring favours the late ports. */
public final class PortLevels {
  /** The levels of an output that no constraint checks: below those of any real path. */
  private static final int UNCHECKED = -(1 << 24);

  /** How much later than the earliest each input arrives, and earlier each output is required. */
  private final int[] inputs;

  private final int[] outputs;
  private final double span;

  /** The delay is that of one level once it is mapped, in picoseconds. */
  public PortLevels(TimingConstraints constraints, double levelDelay) {
    PathGroup merged = constraints.mergedGroup();
    double[] launches =
        merged.launchTimes().stream()
            .mapToDouble(time -> Math.max(time.rise(), time.fall()))
            .toArray();
    double[] leads =
        merged.requiredTimes().stream()
            .mapToDouble(time -> -Math.min(time.rise(), time.fall()))
            .toArray();
    span = -least(leads) - least(launches);
    inputs = levelsAboveLeast(launches, levelDelay, 0);
    outputs = levelsAboveLeast(leads, levelDelay, UNCHECKED);
  }

  /** All ports at one time. */
  public PortLevels(Aig graph) {
    inputs = new int[graph.inputCount()];
    outputs = new int[graph.outputCount()];
    span = 0;
  }

  /** The longest path, with the levels of its two ports. */
  public int depth(Aig graph) {
    int[] levels = DepthLimit.of(inputs, outputs).levels(graph);
    int depth = 0;
    for (int i = 0; i < outputs.length; i++) {
      depth = Math.max(depth, levels[Literal.node(graph.output(i))] + outputs[i]);
    }
    return depth;
  }

  /** From the earliest launch to the latest required time, by each port's worse edge, in ps. */
  public double span() {
    return span;
  }

  public DepthLimit limit(int depth) {
    return DepthLimit.of(
        inputs, Arrays.stream(outputs).map(lead -> Math.max(0, depth - lead)).toArray());
  }

  private static double least(double[] times) {
    return Arrays.stream(times).filter(Double::isFinite).min().orElse(0);
  }

  private static int[] levelsAboveLeast(double[] times, double levelDelay, int ifUntimed) {
    double least = least(times);
    return Arrays.stream(times)
        .mapToInt(
            time ->
                Double.isFinite(time)
                    ? (int) Math.min(-UNCHECKED, Math.rint((time - least) / levelDelay))
                    : ifUntimed)
        .toArray();
  }
}
