package dev.gatesmith.agents.mapping;

import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.sandbox.ProgramMapper;
import dev.gatesmith.agents.mapping.sandbox.Sandbox;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.CellMapping;
import dev.gatesmith.mapper.cell.ExternalOperators;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A run's best operators. A run folder is untrusted, so its code is compiled, checked and sandboxed
 * like a new candidate's, and its recorded scores are ignored.
 */
public final class EvolvedOperators {
  private final Path folder;
  private final Program program;

  /** Refuses a folder that holds no run. */
  public EvolvedOperators(Path folder) {
    this.folder = folder;
    program = new RunFolder(folder).best();
  }

  /** Each kind of round is run {@code repeats} times as often as in the evolution. */
  public Session open(CellLibrary library, int repeats) {
    return new Session(
        folder,
        library,
        program.withRounds(
            repeats * program.areaFlowRounds(), repeats * program.exactAreaRounds()));
  }

  /** Maps in a child JVM, ignoring the operators in the options. The caller proves the result. */
  public static final class Session implements CellMapping, ExternalOperators, AutoCloseable {
    private final Path folder;
    private final CellLibrary library;
    private final Program program;
    private @Nullable Sandbox sandbox;
    private int capacity;

    private Session(Path folder, CellLibrary library, Program program) {
      this.folder = folder;
      this.library = library;
      this.program = program;
    }

    @Override
    public MappedNetlist map(
        SubjectGraph graph, CellMapper.Options options, BitSet bufferedOutputs) {
      return run(library, new ProgramMapper.Task(graph, options, bufferedOutputs, false)).netlist();
    }

    /** A session serves one library: either the one that it was opened with, or this one. */
    @Override
    public Cover cover(
        CellLibrary cells, SubjectGraph graph, CellMapper.Options options, BitSet bufferedOutputs) {
      ProgramMapper.Result result =
          run(cells, new ProgramMapper.Task(graph, options, bufferedOutputs, true));
      return new Cover(result.netlist(), result.ranking());
    }

    private synchronized ProgramMapper.Result run(CellLibrary cells, ProgramMapper.Task task) {
      int size = task.graph().inputCount() + task.graph().choiceCount();
      if (sandbox == null || size > capacity) {
        close();
        capacity = size;
        sandbox = new Sandbox(cells, size);
      }
      try {
        return sandbox.map(program, task, Sandbox.ampleSeconds(size), Budget.unlimited());
      } catch (Rejection e) {
        throw BadInputException.in(folder, e.verdict() + ": " + e.reason());
      }
    }

    @Override
    public synchronized void close() {
      if (sandbox != null) {
        sandbox.close();
      }
    }
  }
}
