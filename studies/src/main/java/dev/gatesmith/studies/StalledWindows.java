package dev.gatesmith.studies;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.window.DontCares;
import dev.gatesmith.circuit.window.Fanouts;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.circuit.window.Window;
import dev.gatesmith.circuit.window.WindowCutter;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.passes.decompose.Decomposition;
import dev.gatesmith.passes.rewire.RewiringWalk;
import dev.gatesmith.search.generate.Generator;
import dev.gatesmith.search.optimize.Moves;
import dev.gatesmith.search.optimize.Optimizer;
import dev.gatesmith.search.optimize.OptimizerEffort;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Prints what each solver still saves on windows of the model's shape. The windows are cut from the
 * given circuits after the passes and the rewiring walk have optimized them. {@code
 * scripts/compare-solvers} runs it.
 */
final class StalledWindows {
  private static final long WORK_BEFORE = 1500 * Work.MILLISECOND;
  private static final int WINDOWS_PER_CIRCUIT = 200;
  private static final int MAX_CUTTINGS = 40;
  private static final String WALK = "the walk";

  private StalledWindows() {}

  public static void main(String[] circuits) {
    var windows = new ArrayList<Specification>();
    for (String circuit : circuits) {
      windows.addAll(windowsOf(stalled(CircuitFiles.read(Path.of(circuit)).logic())));
    }
    int gates = windows.stream().mapToInt(each -> each.graph().gateCount()).sum();
    System.out.println(windows.size() + " windows with " + gates + " gates");
    System.out.println("solver\tgates saved\twindows that neither walk shrank\tseconds");
    var walked = new BitSet();
    solvers().forEach((name, solver) -> measure(name, solver, windows, walked));
  }

  private static Map<String, UnaryOperator<Specification>> solvers() {
    Policy policy = Backend.SIMD.open(Checkpoint.shipped());

    var solvers = new LinkedHashMap<String, UnaryOperator<Specification>>();
    solvers.put(WALK + ", 50 steps a gate", window -> walk(50, window));
    solvers.put(WALK + ", 500 steps a gate", window -> walk(500, window));
    solvers.put("the model, greedy", window -> generate(policy, 0, window));
    solvers.put("the model, 8 playouts", window -> generate(policy, 8, window));
    solvers.put("the same, then the shorter walk", window -> walk(50, generate(policy, 8, window)));
    solvers.put(
        "a new decomposition, the greedy model, the shorter walk",
        window -> walk(50, generate(policy, 0, decomposed(window))));
    return solvers;
  }

  private static void measure(
      String name,
      UnaryOperator<Specification> solver,
      List<Specification> windows,
      BitSet walked) {
    var clock = ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    int saved = 0;
    var shrunk = new BitSet();
    for (int i = 0; i < windows.size(); i++) {
      Specification window = windows.get(i);
      int gain = window.graph().gateCount() - solver.apply(window).graph().gateCount();
      saved += Math.max(0, gain);
      shrunk.set(i, gain > 0);
    }
    if (name.startsWith(WALK)) {
      walked.or(shrunk);
    }
    shrunk.andNot(walked);
    double seconds = (clock.getCurrentThreadCpuTime() - start) / 1e9;
    System.out.printf("%s\t%d\t%d\t%.1f%n", name, saved, shrunk.cardinality(), seconds);
  }

  private static Aig stalled(Aig circuit) {
    var engines = EnumSet.of(OptimizerEngine.PASSES, OptimizerEngine.REWIRE);
    var options = new Optimizer.Options(OptimizerEffort.DEFAULT, engines, 1, Workers.SINGLE, null);
    var quota = WorkQuota.of(Budget.unlimited(), WORK_BEFORE);
    return Optimizer.optimize(circuit, options, quota, (gates, done) -> {}).graph();
  }

  private static List<Specification> windowsOf(Aig circuit) {
    var fanouts = new Fanouts(circuit);
    var distinct = new LinkedHashMap<Long, Specification>();
    for (int seed = 0; seed < MAX_CUTTINGS && distinct.size() < WINDOWS_PER_CIRCUIT; seed++) {
      var cutter = new WindowCutter(fanouts, new SplittableRandom(seed));
      for (Window window : cutter.cut(Moves.MODEL_WINDOWS, WINDOWS_PER_CIRCUIT / 10)) {
        Specification specification = DontCares.of(fanouts, window);
        distinct.putIfAbsent(specification.fingerprint(), specification);
      }
    }
    return List.copyOf(distinct.values());
  }

  private static Specification decomposed(Specification window) {
    return Decomposition.of(window.graph(), window.fingerprint(), Budget.unlimited())
        .map(window::withGraph)
        .orElse(window);
  }

  private static Specification walk(int stepsPerGate, Specification window) {
    var options =
        new RewiringWalk.Options(
            (long) stepsPerGate * window.graph().gateCount(),
            TruthTables.mix(1, 0),
            true,
            DepthLimit.NONE,
            RewiringWalk.Options.USUAL_COOLING);
    return window.withGraph(RewiringWalk.shrink(window, options, Budget.unlimited()));
  }

  private static Specification generate(Policy policy, int playouts, Specification window) {
    var generator = new Generator(policy, new Generator.Options(playouts, 1));
    return window.withGraph(
        generator.generate(List.of(window), Workers.SINGLE, Budget.unlimited()).get(0).graph());
  }
}
