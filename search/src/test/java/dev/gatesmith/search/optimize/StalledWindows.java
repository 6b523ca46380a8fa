package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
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
 * Prints what each solver still saves on windows of the model's shape, cut from the circuits named
 * after the other engines have worked on them. {@code scripts/compare-solvers} runs it.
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
    var walk = new RewireSolver(50, true, Workers.SINGLE);
    var longWalk = new RewireSolver(500, true, Workers.SINGLE);
    var greedy = new TransformerSolver(policy, 0, Workers.SINGLE);
    var search = new TransformerSolver(policy, 8, Workers.SINGLE);
    var solvers = new LinkedHashMap<String, UnaryOperator<Specification>>();
    solvers.put(WALK + ", 50 steps a gate", window -> solve(walk, window));
    solvers.put(WALK + ", 500 steps a gate", window -> solve(longWalk, window));
    solvers.put("the model, greedy", window -> solve(greedy, window));
    solvers.put("the model, 8 playouts", window -> solve(search, window));
    solvers.put("the same, then the shorter walk", window -> solve(walk, solve(search, window)));
    solvers.put(
        "a new decomposition, the greedy model, the shorter walk",
        window -> solve(walk, solve(greedy, decomposed(window))));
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

  private static Specification solve(WindowMove.Solver solver, Specification window) {
    var problem = new WindowMove.Problem(window, DepthLimit.NONE);
    return window.withGraph(solver.solve(List.of(problem), 1, Budget.unlimited()).get(0).graph());
  }
}
