package dev.gatesmith.approx.accelerator.strategy;

import dev.gatesmith.approx.accelerator.binding.Catalogue;
import dev.gatesmith.approx.accelerator.quality.Quality;
import dev.gatesmith.approx.accelerator.quality.QualityBounds;
import dev.gatesmith.approx.accelerator.quality.QualityMeter;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.WorkQuota;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;

/**
 * Evaluates bindings by building and simulating them, and keeps the front of all that it has seen.
 * An error is normalized so that 1 is the search's target. For one thread; {@link #fork} makes a
 * space for another.
 */
public final class DesignSpace {
  // Nanoseconds, roughly.
  private static final long BUILDING_WORK_PER_NODE = 80;
  private static final long WORK_PER_SAMPLE = 4;
  private static final long SAMPLE_NODES_PER_WORK = 200;

  /**
   * What makes a design good.
   *
   * @param meters makes a meter on the search's sample
   * @param worstErrors makes a function that gives a binding's worst case over its bound
   * @param countsDepth whether the front also keeps designs for being shallow
   */
  public record Goal(
      QualityBounds bounds,
      Supplier<QualityMeter> meters,
      Supplier<ToDoubleBiFunction<int[], Aig>> worstErrors,
      int maxDepth,
      boolean countsDepth) {}

  final Catalogue catalogue;
  private final Goal goal;
  private final QualityMeter meter;
  private final ToDoubleBiFunction<int[], Aig> worstError;
  private DesignFront front;
  private double meanScale = 1;
  private long evaluations;

  public DesignSpace(Catalogue catalogue, Goal goal) {
    this.catalogue = catalogue;
    this.goal = goal;
    meter = goal.meters.get();
    worstError = goal.worstErrors.get();
    front = new DesignFront(this::error, goal.countsDepth);
  }

  public DesignFront front() {
    return front;
  }

  /** How many designs have been simulated. */
  public long evaluations() {
    return evaluations;
  }

  public double error(Design design) {
    return Math.max(meanScale * design.meanError(), design.worstError());
  }

  /** Moves the target: from now on, the errors of means count this many times. */
  public void scaleMeans(double scale) {
    DesignFront old = front;
    meanScale = scale;
    front = new DesignFront(this::error, goal.countsDepth);
    old.members().forEach(front::add);
  }

  int operatorCount() {
    return catalogue.graph().size();
  }

  /** The levels by which a design is too deep. */
  int excessDepth(Design design) {
    return Math.max(0, design.depth() - goal.maxDepth);
  }

  Aig build(int[] binding, WorkQuota quota) {
    Aig graph = catalogue.build(binding);
    quota.spend(BUILDING_WORK_PER_NODE * graph.nodeCount());
    return graph;
  }

  Design evaluate(int[] binding, WorkQuota quota) {
    return evaluate(binding, build(binding, quota), quota);
  }

  /** Keeps the array. */
  Design evaluate(int[] binding, Aig graph, WorkQuota quota) {
    Quality quality = meter.measure(graph);
    evaluations++;
    quota.spend(quality.samples() * (WORK_PER_SAMPLE + graph.nodeCount() / SAMPLE_NODES_PER_WORK));
    var design =
        new Design(
            binding,
            graph.gateCount(),
            graph.depth(),
            quality,
            goal.bounds.normalize(quality),
            worstError.applyAsDouble(binding, graph));
    if (excessDepth(design) == 0) {
      front.add(design);
    }
    return design;
  }

  DesignSpace fork() {
    var other = new DesignSpace(catalogue, goal);
    other.meanScale = meanScale;
    return other;
  }

  /** Takes over what a fork has found. */
  void join(DesignSpace fork) {
    fork.front.members().forEach(front::add);
    evaluations += fork.evaluations;
  }
}
