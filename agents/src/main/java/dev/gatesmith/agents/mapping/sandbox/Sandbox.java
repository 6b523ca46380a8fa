package dev.gatesmith.agents.mapping.sandbox;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.concurrent.TimeSource;
import dev.gatesmith.agents.concurrent.Waiting;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.cell.CellMapper;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/**
 * Runs operators in a child JVM with an empty environment and a capped heap. The child is started
 * on demand and reused, since a warm JVM is several times faster, and replaced after a failure at
 * run time. Not thread-safe.
 */
public final class Sandbox implements ProgramMapper {
  private static final int BASE_MEGABYTES = 256;
  private static final int NODES_PER_MEGABYTE = 400;

  /**
   * Up to this many nodes, the JVM's optimizing compiler costs more than it saves, since every new
   * operator class makes it compile the mapper's loops again.
   */
  private static final int SMALL_GRAPH = 20_000;

  private static final double START_SECONDS = 120;
  private static final double COMPILE_SECONDS = 120;

  /**
   * Added to the deadline of a new child's first mapping, which loads the mapper's classes and runs
   * them interpreted. Otherwise one time-out would cause the next.
   */
  private static final double WARM_UP_SECONDS = 3;

  /**
   * How long to wait for a cancellation before blaming the operators for a dead child. Ctrl-C can
   * kill the child before this process handles the signal.
   */
  private static final double SIGNAL_SECONDS = 0.3;

  private record Link(Process process, DataOutputStream requests, DataInputStream replies) {}

  private final List<LibraryCell> cells;
  private final int megabytes;
  private final boolean optimizesCode;
  private final TimeSource time;
  private @Nullable Link link;
  private @Nullable Program compiled;
  private boolean isWarm;

  /** Sizes the heap for graphs of up to {@code maxNodes} nodes. */
  public Sandbox(CellLibrary library, int maxNodes) {
    this(library, maxNodes, TimeSource.SYSTEM);
  }

  public Sandbox(CellLibrary library, int maxNodes, TimeSource time) {
    optimizesCode = maxNodes > SMALL_GRAPH;
    this.time = time;
    cells = library.usableCells();
    megabytes = BASE_MEGABYTES + maxNodes / NODES_PER_MEGABYTE;
  }

  /** Time enough for any sensible operators on a busy machine. */
  public static double ampleSeconds(long nodes) {
    return 30 + nodes / 1000.0;
  }

  @Override
  public void compile(Program program, Budget budget) {
    BudgetEndedException.throwIfEnded(budget);
    Link child = connect(budget);
    if (!program.equals(compiled)) {
      compiled = null;
      compiled = await(() -> requestCompilation(child, program), COMPILE_SECONDS, budget);
    }
  }

  @Override
  public Result map(Program program, Task task, double seconds, Budget budget) {
    compile(program, budget);
    Link child = Objects.requireNonNull(link);
    double limit = isWarm ? seconds : seconds + WARM_UP_SECONDS;
    Result result = await(() -> requestMapping(child, program, task), limit, budget);
    isWarm = true;
    return result;
  }

  /** Waits for one request's reply, and discards the child if its state is in doubt. */
  private <T> T await(Callable<T> request, double seconds, Budget budget) {
    boolean isReusable = false;
    try {
      T reply = Waiting.forResult(request, seconds, time, budget);
      isReusable = true;
      return reply;
    } catch (Rejection e) {
      isReusable = e.verdict() == Verdict.COMPILE_ERROR || e.verdict() == Verdict.FORBIDDEN;
      throw e;
    } catch (TimeoutException e) {
      throw new Rejection(Verdict.TIMED_OUT, "the operators did not finish in time");
    } catch (IOException e) {
      time.sleep(SIGNAL_SECONDS, budget);
      throw new Rejection(Verdict.CRASHED, "the sandbox ended without a netlist");
    } finally {
      if (!isReusable) {
        close();
      }
    }
  }

  @Override
  public void close() {
    if (link != null) {
      link.process().destroyForcibly().onExit().join();
      link = null;
      compiled = null;
      isWarm = false;
    }
  }

  private static Program requestCompilation(Link child, Program program) throws IOException {
    SandboxProtocol.writeProgram(child.requests(), program);
    child.requests().writeBoolean(false);
    child.requests().flush();
    SandboxProtocol.readVerdict(child.replies());
    return program;
  }

  private Result requestMapping(Link child, Program program, Task task) throws IOException {
    SandboxProtocol.writeProgram(child.requests(), program);
    child.requests().writeBoolean(true);
    SandboxProtocol.writeTask(child.requests(), task);
    child.requests().flush();
    return SandboxProtocol.readReply(child.replies(), cells, task);
  }

  private Link connect(Budget budget) {
    // An idle child can die, as by the Ctrl-C that ends the search. That is no candidate's fault.
    if (link != null && link.process().isAlive()) {
      return link;
    }
    close();
    boolean isReady = false;
    try {
      Process process = command().start();
      var child =
          new Link(
              process,
              new DataOutputStream(process.getOutputStream()),
              new DataInputStream(process.getInputStream()));
      link = child;
      if (!Waiting.forResult(() -> greet(child), START_SECONDS, time, budget)) {
        throw new BadInputException("evolved operators need a JDK, and this Java has no compiler");
      }
      isReady = true;
      return child;
    } catch (IOException | TimeoutException e) {
      time.sleep(SIGNAL_SECONDS, budget);
      throw new IllegalStateException("the sandbox's JVM did not start", e);
    } finally {
      if (!isReady) {
        close();
      }
    }
  }

  private boolean greet(Link child) throws IOException {
    SandboxProtocol.writeCells(child.requests(), cells);
    child.requests().flush();
    return child.replies().readBoolean();
  }

  ProcessBuilder command() {
    String classPath =
        Stream.of(
                SandboxMain.class,
                CellMapper.class,
                CellLibrary.class,
                Aig.class,
                ClassReader.class,
                ClassNode.class)
            .map(type -> OperatorCompiler.location(type).toString())
            .distinct()
            .collect(Collectors.joining(File.pathSeparator));
    var builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx" + megabytes + "m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=" + (optimizesCode ? 4 : 1),
            "-XX:-UsePerfData",
            "-XX:+DisableAttachMechanism",
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable",
            "-cp",
            classPath,
            SandboxMain.class.getName());
    builder.environment().clear();
    if (!String.join("", builder.command()).matches("\\p{ASCII}*")) {
      // With no locale, Java cannot open its own jar under such a path.
      builder.environment().put("LC_ALL", "C.UTF-8");
    }
    return builder.redirectError(ProcessBuilder.Redirect.DISCARD);
  }
}
