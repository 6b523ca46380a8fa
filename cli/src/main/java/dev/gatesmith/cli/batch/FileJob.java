package dev.gatesmith.cli.batch;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.MapResult;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.WriteResult;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.cli.terminal.Terminal;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** An input, and where and in which format its result goes. */
public record FileJob(Input input, Path target, CircuitFormat format) implements Job {
  @Override
  public String name() {
    return input.name();
  }

  public boolean isToStandardOutput() {
    return target.equals(Input.STANDARD);
  }

  public String targetName() {
    return isToStandardOutput() ? "<stdout>" : target.toString();
  }

  /** Warns if the target is a truth table or a PLA, which keeps the function but not the gates. */
  public List<String> notesOnLostGates() {
    String lost =
        ": a table holds the function but not its gates; to keep them, write a netlist such as .aig";
    return isToTable() ? List.of(targetName() + lost) : List.of();
  }

  private boolean isToTable() {
    return format == CircuitFormat.PLA || format == CircuitFormat.TRUTH;
  }

  /** Refuses, before long work on a circuit, a target that could not take its result. */
  public void requireRoomFor(Circuit circuit) {
    if (!isToStandardOutput()) {
      AtomicFile.requireWritable(target);
    }
    if (isToTable()) {
      RunOptions trial = RunOptions.defaults().withTimeLimit(Duration.ZERO);
      Gatesmith.write(circuit, OutputStream.nullOutputStream(), targetName(), format, trial);
    }
  }

  /** Ctrl-C waits for the write, and so leaves no temporary file behind. */
  public WriteResult write(Circuit circuit, Terminal terminal, RunOptions run) {
    terminal.interruption().handle();
    return isToStandardOutput()
        ? Gatesmith.write(circuit, terminal.out(), targetName(), format, run)
        : Gatesmith.write(circuit, target, format, run);
  }

  public WriteResult write(MapResult netlist, Terminal terminal, RunOptions run) {
    terminal.interruption().handle();
    return isToStandardOutput()
        ? Gatesmith.write(netlist, terminal.out(), targetName(), format, run)
        : Gatesmith.write(netlist, target, format, run);
  }
}
