package dev.gatesmith.api;

import dev.gatesmith.cells.sdc.DesignConstraints;
import dev.gatesmith.cells.timing.StaticTiming;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.search.mapping.MappingFlow;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A netlist of cells or LUTs that was proved equivalent to its source. Immutable. */
public final class MapResult {
  /** Delays are rounded inside the mapper, by less than this share of a path. */
  private static final double TOLERANCE = 1e-6;

  private final Circuit source;
  private final Design design;
  private final List<String> notes;
  private final MappingFlow.Result result;
  private final @Nullable Library library;
  private final @Nullable DesignConstraints constraints;
  private final double requiredTime;
  private final @Nullable MapSavings savings;

  MapResult(
      Circuit source,
      Design design,
      MappingFlow.Result result,
      MapOptions options,
      @Nullable DesignConstraints constraints,
      List<String> notes,
      @Nullable MapSavings savings) {
    this.savings = savings;
    this.source = source;
    this.notes = List.copyOf(notes);
    this.constraints = constraints;
    this.design = design;
    this.result = result;
    library = options.library;
    requiredTime = options.required.orElse(Double.POSITIVE_INFINITY);
  }

  /** Present if the netlist comes from resynthesis. */
  public Optional<MapSavings> savings() {
    return Optional.ofNullable(savings);
  }

  /** Size, delay and the critical path. */
  public NetlistFigures figures() {
    return new TimedNetlist(result.timing(), design, library, constraints);
  }

  /** False if the delay exceeds the required time, or a constrained path has negative slack. */
  public boolean meetsRequiredTime() {
    double delay = result.timing().delay();
    double slack =
        result
            .timing()
            .staticTiming()
            .filter(timing -> timing.constraints().hasRequiredTimes())
            .map(StaticTiming::worstSlack)
            .orElse(0.0);
    return delay <= requiredTime * (1 + TOLERANCE) && slack >= -TOLERANCE * Math.abs(delay);
  }

  /** Always a proof. */
  public Check check() {
    if (library != null && source.cells().filter(result.gates()::equals).isPresent()) {
      return new Checked(Check.Level.PROVED, "proved, as the cells are the source's own");
    }
    if (savings != null) {
      return new Checked(Check.Level.PROVED, "proved, each step against the one before");
    }
    String steps = library == null ? "choice and resubstitution" : "structural choice";
    String choices = result.usesChoices() ? ", and each " + steps + " by SAT" : "";
    boolean hasNewCells = design.instances().size() > source.structure().instances().size();
    String registers = hasNewCells ? ", and each register against its cell" : "";
    return new Checked(
        Check.Level.PROVED, "proved, each gate against its cut" + choices + registers);
  }

  /** What a user should know about the netlist, such as what it could not keep. */
  public List<String> notes() {
    return notes;
  }

  GateNetlist gates() {
    return result.gates();
  }

  /** The netlist has its proof, so the bytes are read back only if the run asks for more. */
  CheckedBytes encode(CircuitFormat format, String name, RunOptions run) {
    CheckedBytes.Encoder gates =
        out -> CircuitFiles.write(design, result.gates(), format.internal(), out);
    boolean holdsStructure = library != null && !source.structure().equals(source.design());
    CheckedBytes.Encoder encoder = holdsStructure ? gates : gates.after(source.losses());
    ReadOptions readBack =
        library == null ? ReadOptions.defaults() : ReadOptions.defaults().withLibrary(library);
    if (run.isProofRequired() && !design.instances().isEmpty()) {
      return new CheckedBytes(encoder, readBack.withFormat(format), source, name, run);
    }
    return run.isProofRequired()
        ? new CheckedBytes(encoder, format, readBack, name, run)
        : new CheckedBytes(encoder, name, check());
  }
}
