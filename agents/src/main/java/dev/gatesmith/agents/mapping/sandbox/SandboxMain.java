package dev.gatesmith.agents.mapping.sandbox;

import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.cell.RoundStatistics;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.operators.MatchDropPhase;
import dev.gatesmith.mapper.operators.MatchPhase;
import dev.gatesmith.mapper.operators.MatchPhaseExact;
import dev.gatesmith.mapper.operators.RankCut;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * The main class of the child JVM. A request is a program, a flag, and if the flag is set a task to
 * map with it. Without a task the program is only compiled.
 */
final class SandboxMain {
  private final DataOutputStream replies;
  private final List<LibraryCell> cells;
  private final CellMapper mapper;
  private final OperatorCompiler compiler;

  private SandboxMain(DataOutputStream replies, List<LibraryCell> cells, JavaCompiler javac)
      throws IOException {
    this.replies = replies;
    this.cells = cells;
    mapper = new CellMapper(CellLibrary.of(cells));
    compiler = new OperatorCompiler(javac);
  }

  /**
   * Reads requests and hands them to a worker thread. It thus sees the end of its input, and halts
   * when the parent dies, even if an operator is in an endless loop.
   */
  public static void main(String[] arguments) {
    var requests = new DataInputStream(System.in);
    var replies =
        new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    try {
      List<LibraryCell> cells = SandboxProtocol.readCells(requests);
      JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
      replies.writeBoolean(javac != null);
      replies.flush();
      var child = new SandboxMain(replies, cells, Objects.requireNonNull(javac));
      ExecutorService worker = Executors.newSingleThreadExecutor();
      while (true) {
        Program program = SandboxProtocol.readProgram(requests);
        ProgramMapper.Task task =
            requests.readBoolean() ? SandboxProtocol.readTask(requests) : null;
        worker.execute(() -> child.answer(program, task));
      }
    } catch (IOException | RuntimeException | Error e) {
      Runtime.getRuntime().halt(1);
    }
  }

  private void answer(Program program, ProgramMapper.@Nullable Task task) {
    try {
      try {
        if (task == null) {
          compile(program);
          SandboxProtocol.writeSuccess(replies);
        } else {
          answerTask(program, task);
        }
      } catch (Rejection e) {
        SandboxProtocol.writeRejection(replies, e);
      }
      replies.flush();
    } catch (IOException | RuntimeException | Error e) {
      Runtime.getRuntime().halt(1);
    }
  }

  private void answerTask(Program program, ProgramMapper.Task task) throws IOException {
    var rounds = new ArrayList<RoundStatistics>();
    MappedNetlist netlist;
    try {
      netlist = map(program, task, rounds);
    } finally {
      CutCosts.writeEnd(replies);
    }
    SandboxProtocol.writeNetlist(replies, netlist, cells);
    SandboxProtocol.writeEffort(replies, rounds, WorkMeter.take());
  }

  /** Loads the classes without initializing them, so none of their code runs yet. */
  private List<Class<?>> compile(Program program) {
    var classes = new ArrayList<Class<?>>();
    try {
      for (Operator operator : Operator.values()) {
        classes.add(compiler.load(operator, program.source(operator)));
      }
    } catch (Rejection e) {
      throw e;
    } catch (RuntimeException | Error e) {
      throw rejection(e);
    }
    return classes;
  }

  private MappedNetlist map(
      Program program, ProgramMapper.Task task, List<RoundStatistics> rounds) {
    try {
      CellMapper.Options given = task.options();
      var options =
          new CellMapper.Options(
              given.delayTarget(), given.withinTrees(), instantiate(program), given.maxCuts());
      return mapper.map(cuts(task, options), options, task.bufferedOutputs(), rounds);
    } catch (Rejection e) {
      throw e;
    } catch (ReflectiveOperationException | RuntimeException | Error e) {
      throw rejection(e);
    }
  }

  private MatchedCuts cuts(ProgramMapper.Task task, CellMapper.Options options) {
    if (!task.needsRanking()) {
      return mapper.cuts(task.graph(), options);
    }
    var recorder = new CutCosts.Recorder(options.operators().rankCut(), replies);
    MatchedCuts cuts = mapper.cuts(task.graph(), options.with(recorder));
    recorder.flush();
    return cuts;
  }

  /** New instances, so that no state passes from one circuit to the next. */
  private Operators instantiate(Program program) throws ReflectiveOperationException {
    List<Class<?>> classes = compile(program);
    var operators =
        new Operators(
            (MatchPhase) classes.get(0).getConstructor().newInstance(),
            (MatchPhaseExact) classes.get(1).getConstructor().newInstance(),
            (MatchDropPhase) classes.get(2).getConstructor().newInstance(),
            (RankCut) classes.get(3).getConstructor().newInstance(),
            program.areaFlowRounds(),
            program.exactAreaRounds(),
            program.delayPrice());
    // A static initializer runs for the first circuit only, and so must not count for it.
    WorkMeter.take();
    return operators;
  }

  private static Rejection rejection(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError) {
      return new Rejection(Verdict.OUT_OF_MEMORY, "the operators used up the sandbox's heap");
    }
    String place =
        Arrays.stream(cause.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("Evolved"))
            .findFirst()
            .map(frame -> frame.getFileName() + ":" + frame.getLineNumber() + ": ")
            .orElse("");
    return new Rejection(Verdict.CRASHED, place + cause);
  }
}
