package dev.gatesmith.agents.mapping.sandbox;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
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
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
  private static final double START_SECONDS = 120;

  /**
   * How long to wait for a cancellation before blaming the operators for a dead child. Ctrl-C can
   * kill the child before this process handles the signal.
   */
  private static final double SIGNAL_SECONDS = 0.3;

  private record Link(Process process, DataOutputStream requests, DataInputStream replies) {}

  private final List<LibraryCell> cells;
  private final int megabytes;
  private @Nullable Link link;

  /** Sizes the heap for graphs of up to {@code maxNodes} nodes. */
  public Sandbox(CellLibrary library, int maxNodes) {
    cells = library.usableCells();
    megabytes = BASE_MEGABYTES + maxNodes / NODES_PER_MEGABYTE;
  }

  /** Time enough for any sensible operators on a busy machine. */
  public static double ampleSeconds(long nodes) {
    return 30 + nodes / 1000.0;
  }

  @Override
  public MappedNetlist map(Program program, Task task, double seconds, Budget budget) {
    BudgetEndedException.throwIfEnded(budget);
    boolean isReusable = false;
    try {
      Link child = connect(budget);
      MappedNetlist netlist =
          Waiting.forResult(() -> exchange(child, program, task), seconds, budget);
      isReusable = true;
      return netlist;
    } catch (Rejection e) {
      isReusable = e.verdict() == Verdict.COMPILE_ERROR || e.verdict() == Verdict.FORBIDDEN;
      throw e;
    } catch (TimeoutException e) {
      throw new Rejection(Verdict.TIMED_OUT, "the operators did not finish in time");
    } catch (IOException e) {
      Waiting.pause(SIGNAL_SECONDS, budget);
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
    }
  }

  private MappedNetlist exchange(Link child, Program program, Task task) throws IOException {
    SandboxProtocol.writeProgram(child.requests(), program);
    SandboxProtocol.writeTask(child.requests(), task);
    child.requests().flush();
    return SandboxProtocol.readReply(child.replies(), cells, task.graph());
  }

  private Link connect(Budget budget) {
    if (link != null) {
      return link;
    }
    try {
      Process process = command().start();
      var child =
          new Link(
              process,
              new DataOutputStream(process.getOutputStream()),
              new DataInputStream(process.getInputStream()));
      link = child;
      if (!Waiting.forResult(() -> greet(child), START_SECONDS, budget)) {
        throw new BadInputException("evolved operators need a JDK, and this Java has no compiler");
      }
      return child;
    } catch (IOException | TimeoutException e) {
      Waiting.pause(SIGNAL_SECONDS, budget);
      throw new IllegalStateException("the sandbox's JVM did not start", e);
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
