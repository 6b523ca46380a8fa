package dev.gatesmith.agents.mapping.evolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.gatesmith.agents.concurrent.FakeTime;
import dev.gatesmith.agents.llm.Prompt;
import dev.gatesmith.agents.llm.Reply;
import dev.gatesmith.agents.mapping.Samples;
import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.evaluate.Scoring;
import dev.gatesmith.agents.mapping.folder.Candidate;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.folder.Settings;
import dev.gatesmith.agents.mapping.folder.Summary;
import dev.gatesmith.agents.mapping.plan.Iteration;
import dev.gatesmith.agents.mapping.plan.Plan;
import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import dev.gatesmith.agents.mapping.propose.ProposalSource;
import dev.gatesmith.agents.mapping.sandbox.ProgramMapper;
import dev.gatesmith.agents.mapping.sandbox.Sandbox;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;

/** Runs evolutions on three random circuits, with scripted replies and a fake clock. */
abstract class ScriptedEvolution {
  private static final Map<String, Aig> CIRCUITS =
      Map.of(
          "small", TestCircuits.random(1, 8, 60, 6),
          "middle", TestCircuits.random(2, 10, 150, 12),
          "large", TestCircuits.random(3, 12, 300, 24));
  private static final EvolutionListener NO_LISTENER =
      new EvolutionListener() {
        @Override
        public void candidate(int iteration, Plan plan, Candidate candidate) {}

        @Override
        public void iteration(Iteration iteration, Score best) {}
      };

  private static final FakeTime SANDBOX_TIME = new FakeTime();

  /** One child serves all the tests, as each start costs seconds. */
  private static final Sandbox SANDBOX = new Sandbox(Samples.LIBRARY, 1000, SANDBOX_TIME);

  @TempDir Path temporary;
  final List<Prompt> prompts = new CopyOnWriteArrayList<>();
  final List<String> programsRun = new CopyOnWriteArrayList<>();
  private final FakeTime time = new FakeTime();
  final List<Double> limitsGiven = new CopyOnWriteArrayList<>();
  Reply.Ending ending = Reply.Ending.COMPLETE;
  final AtomicBoolean isInterrupted = new AtomicBoolean();
  final AtomicBoolean isChildKilled = new AtomicBoolean();
  long maxTokens = Long.MAX_VALUE;

  @AfterAll
  static void stopSandbox() {
    SANDBOX.close();
  }

  Summary run(
      String name,
      Settings settings,
      ProposalSource proposals,
      int iterations,
      int threads,
      boolean resume) {
    var limits =
        new EvolutionLimits(iterations, Integer.MAX_VALUE, maxTokens, OptionalDouble.empty());
    var request =
        new EvolutionJob.Request(
            CIRCUITS,
            Samples.LIBRARY,
            (circuit, constraints, objective, asGiven) -> fail("fixed delays need no timed flow"),
            folder(name),
            "plain",
            Program.plain(),
            settings,
            proposals,
            limits,
            resume);
    return new EvolutionJob(request)
        .execute(
            SharedSandbox::new,
            time,
            new Workers(threads),
            Budget.unlimited().cancelledBy(isInterrupted::get),
            NO_LISTENER);
  }

  static Settings settings(boolean planner, int generations, int repairs) {
    return settings(planner, generations, repairs, 0.5);
  }

  static Settings settings(boolean planner, int generations, int repairs, double areaWeight) {
    return new Settings(
        1,
        planner,
        1,
        generations,
        repairs,
        areaWeight,
        -0.1,
        0.8,
        5,
        0.25,
        true,
        Scoring.DEFAULT,
        List.of(Operator.values()),
        true,
        true);
  }

  ProposalSource script(String... replies) {
    var left = new ConcurrentLinkedQueue<>(List.of(replies));
    return new ProposalSource.Live(
        "a script",
        (prompt, budget, listener) -> {
          prompts.add(prompt);
          return Reply.uncounted(prompt, left.remove(), ending);
        });
  }

  void assertPenalty(int generation, Verdict verdict, String reason) {
    Score score = candidate("1." + generation + ".1").score();
    assertThat(score.verdict()).as(score.reason()).isEqualTo(verdict);
    assertThat(score.reason()).contains(reason);
    assertThat(score.reward()).isEqualTo(-0.5);
  }

  Candidate candidate(String id) {
    return folder("run").read(RunFolder.fileOf(1, id + ".json"), Candidate.class).orElseThrow();
  }

  RunFolder folder(String name) {
    return new RunFolder(temporary.resolve(name));
  }

  Map<String, String> files(String name) throws IOException {
    Path root = temporary.resolve(name);
    var texts = new TreeMap<String, String>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.put(root.relativize(file).toString(), Files.readString(file));
      }
    }
    return texts;
  }

  /** No operator can make a wrong netlist, so this also plays a child that lies. */
  private final class SharedSandbox implements ProgramMapper {
    private final AtomicBoolean wasHurried = new AtomicBoolean();

    @Override
    public void compile(Program program, Budget budget) {
      synchronized (SANDBOX) {
        // Compiling seems to take longer than any candidate's deadline.
        SANDBOX_TIME.advanceAfterNextReading(100);
        SANDBOX.compile(program, budget);
      }
    }

    @Override
    public Result map(Program program, Task task, double seconds, Budget budget) {
      String source = program.source(Operator.MATCH_PHASE);
      programsRun.add(source);
      limitsGiven.add(seconds);
      time.advance(1);
      if (isChildKilled.getAndSet(false)) {
        throw new Rejection(Verdict.CRASHED, "the sandbox ended without a netlist");
      }
      boolean isMiddle = task.graph().inputCount() == 10;
      if (source.contains("failsAlways") || (isMiddle && source.contains("failsOnMiddle"))) {
        throw new Rejection(Verdict.CRASHED, "out of bounds");
      }
      synchronized (SANDBOX) {
        SANDBOX.compile(program, budget);
        // Each mapping seems to take a second, and an endless loop an hour.
        SANDBOX_TIME.advanceAfterNextReading(source.contains("spin") ? 3600 : 1);
        // The candidate after the endless loop has half a second, and a cold child.
        double limit = source.contains("hurried") && !wasHurried.getAndSet(true) ? 0.5 : seconds;
        Result cover = SANDBOX.map(program, task, limit, budget);
        return source.contains("dropGates")
            ? new Result(
                allInverters(cover.netlist()), cover.ranking(), cover.rounds(), cover.work())
            : cover;
      }
    }

    private static MappedNetlist allInverters(MappedNetlist netlist) {
      GateNetlist gates = netlist.gates();
      var builder = new MappedNetlist.Builder(gates.inputCount());
      Cell inverter = Samples.LIBRARY.find("INV").orElseThrow().cell();
      for (int gate = 0; gate < gates.gates().size(); gate++) {
        builder.addCell(inverter, new int[] {0}, netlist.literal(gates.inputCount() + gate));
      }
      return builder.build(gates.outputs().stream().mapToInt(signal -> signal).toArray());
    }

    @Override
    public void close() {}
  }
}
