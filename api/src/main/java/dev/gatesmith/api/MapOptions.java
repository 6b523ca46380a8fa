package dev.gatesmith.api;

import dev.gatesmith.agents.mapping.EvolvedOperators;
import dev.gatesmith.mapper.lut.LutMapper;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What to map to, and how. Immutable: each {@code with} method returns a changed copy. */
public final class MapOptions extends Options<MapOptions> {
  /** What comes first. */
  public enum Objective {
    /** The least delay or depth, then the least area at that. */
    DELAY,
    /** The least area, at any delay unless a required time or a relaxation is given. */
    AREA,
    /** The least product of area and delay, unless a required time or a relaxation is given. */
    BALANCED
  }

  /** How the graph is covered. */
  public enum Cover {
    /** Priority cuts, which may duplicate logic. */
    DAG,
    /** Each fanout-free tree by itself. */
    TREE,
    /** For LUTs only: the provably least depth, by max-flow. */
    FLOWMAP
  }

  /** What a {@linkplain #withPredictor predictor} can be compared with. */
  public enum Baseline {
    /** In place of a cut filter: as many cuts, drawn by the run's seed. */
    RANDOM,
    /** In place of a delay predictor: each cell's delay at the load of its node's fanouts. */
    FANOUT
  }

  private static final double LARGEST_AMOUNT = 1e15;

  @Nullable Library library;
  int lutInputs;
  @Nullable Objective objective;
  Cover cover = Cover.DAG;
  Effort effort = Effort.DEFAULT;
  OptionalDouble required = OptionalDouble.empty();
  OptionalDouble relaxation = OptionalDouble.empty();
  boolean plainOperators;
  @Nullable EvolvedOperators evolvedOperators;
  Predictors predictors = Predictors.NONE;
  boolean buffersOutputs = true;
  boolean mapsRegisters;
  boolean usesAdderCells;
  TimingOptions timing = TimingOptions.defaults();

  /** Whether each pin has one delay even with a library that times under load. */
  boolean fixesDelays;

  @Nullable ResynthesisOptions resynthesis;
  private boolean forbidsResynthesis;

  private MapOptions() {}

  /** A library's standard cells. */
  public static MapOptions cells(Library library) {
    return new MapOptions().with(copy -> copy.library = library);
  }

  /** LUTs of at most 2 to 8 inputs. */
  public static MapOptions luts(int inputs) {
    if (inputs < LutMapper.MIN_INPUTS || inputs > LutMapper.MAX_INPUTS) {
      throw GatesmithException.badInput("a LUT has 2 to 8 inputs, not " + inputs);
    }
    return new MapOptions().with(copy -> copy.lutInputs = inputs);
  }

  /**
   * By default the least area within the required times if there are any, and else the least delay.
   */
  public MapOptions withObjective(Objective given) {
    return with(copy -> copy.objective = given);
  }

  /** By default {@link Cover#DAG}. */
  public MapOptions withCover(Cover given) {
    return with(copy -> copy.cover = given);
  }

  /**
   * The fast effort keeps fewer cuts. For cells, the greatest keeps more and adds structural
   * choices. For LUTs, the default maps over choices and recovers area with don't-cares, and the
   * greatest runs more rounds of that. The greatest then {@linkplain #withResynthesis
   * resynthesizes}.
   */
  public MapOptions withEffort(Effort given) {
    return with(copy -> copy.effort = given);
  }

  /**
   * The least area within a delay in the library's units, or within a number of LUT levels. If that
   * cannot be met, the result has the least delay and says so.
   */
  public MapOptions withRequiredTime(double time) {
    return with(copy -> copy.required = amount("the required time", time));
  }

  /** For cells: the least area within this many percent more than the least delay. */
  public MapOptions withRelaxation(double percent) {
    return with(copy -> copy.relaxation = amount("the relaxation", percent));
  }

  /** For cells: the operators named {@code default} or {@code plain}. */
  public MapOptions withOperators(String name) {
    if (!name.equals("default") && !name.equals("plain")) {
      throw GatesmithException.badInput("the operators are default or plain, not '" + name + "'");
    }
    return with(
        copy -> {
          copy.plainOperators = name.equals("plain");
          copy.evolvedOperators = null;
        });
  }

  /**
   * For cells: the best operators in the folder of an evolution, which is read now. They are
   * untrusted, so each mapping checks them and runs them in a child JVM. That needs a JDK.
   */
  public MapOptions withEvolvedOperators(Path run) {
    var operators = GatesmithException.translating(() -> new EvolvedOperators(run));
    return with(copy -> copy.evolvedOperators = operators);
  }

  /**
   * Adds a cut filter or a delay predictor from {@code gatesmith finetune --part}, which is read
   * now. It must be for this library, which must {@linkplain Library#timesUnderLoad time under
   * load}. There may be one of each part.
   */
  public MapOptions withPredictor(Path checkpoint) {
    Predictors more = GatesmithException.translating(() -> predictors.with(checkpoint, library));
    return with(copy -> copy.predictors = more);
  }

  /** Maps under load with a baseline in place of the mapper's own cuts or delays. */
  public MapOptions withBaseline(Baseline given) {
    return with(copy -> copy.predictors = new Predictors(predictors.models(), given));
  }

  /**
   * Whether an output that repeats an input or another output gets a gate of its own, as it does by
   * default. Mapped BLIF needs that; Verilog can say {@code assign}.
   */
  public MapOptions withBufferedOutputs(boolean buffered) {
    return with(copy -> copy.buffersOutputs = buffered);
  }

  /**
   * Whether latches become the library's flip-flop and latch cells, where it has fitting ones. By
   * default they do only in a circuit that has such cells already.
   */
  public MapOptions withRegisterCells(boolean mapped) {
    return with(copy -> copy.mapsRegisters = mapped);
  }

  /**
   * Whether mapping under load may use the library's half and full adders. By default it does not,
   * because ABC gets the area and the delay of a BLIF file with such cells wrong.
   */
  public MapOptions withAdderCells(boolean used) {
    return with(copy -> copy.usesAdderCells = used);
  }

  /** For a library that {@linkplain Library#timesUnderLoad times under load}. */
  public MapOptions withTiming(TimingOptions given) {
    given.requireFit(library);
    return with(copy -> copy.timing = given);
  }

  /**
   * Goes on to restructure the circuit against the mapped result: until the run's time limit, or
   * without one for a counted amount of work. The greatest effort does that amount unasked.
   */
  public MapOptions withResynthesis(ResynthesisOptions given) {
    return with(
        copy -> {
          copy.resynthesis = given;
          copy.forbidsResynthesis = false;
        });
  }

  /** Leaves resynthesis out, even at the greatest effort. */
  public MapOptions withoutResynthesis() {
    return with(
        copy -> {
          copy.resynthesis = null;
          copy.forbidsResynthesis = true;
        });
  }

  boolean resynthesizes() {
    return resynthesis != null
        || (effort == Effort.MAX && !forbidsResynthesis && allowsResynthesis());
  }

  private boolean allowsResynthesis() {
    return cover == Cover.DAG && !plainOperators && evolvedOperators == null;
  }

  MapOptions withFixedDelays() {
    return with(copy -> copy.fixesDelays = true);
  }

  static OptionalDouble amount(String what, double value) {
    if (Double.isNaN(value) || value < 0 || value > LARGEST_AMOUNT) {
      throw GatesmithException.badInput(what + " must be from 0 to 1e15, not " + value);
    }
    return OptionalDouble.of(value);
  }

  @Override
  void requireConsistent() {
    String conflict = conflict();
    conflict = conflict == null ? predictors.conflict(library, evolvedOperators != null) : conflict;
    if (conflict != null) {
      throw GatesmithException.badInput(conflict);
    }
  }

  private @Nullable String conflict() {
    if (resynthesis != null && !allowsResynthesis()) {
      return "resynthesis needs the dag cover and the default operators";
    }
    if (required.isPresent() && relaxation.isPresent()) {
      return "a required time and a relaxation both set the delay; give one of them";
    }
    if (library != null) {
      return cover == Cover.FLOWMAP ? "the flowmap cover is for LUTs, not cells" : null;
    }
    if (relaxation.isPresent() || plainOperators || evolvedOperators != null) {
      return "a relaxation and operators are for cells, not LUTs";
    }
    return cover == Cover.TREE && required.isPresent()
        ? "the tree cover gives the fewest LUTs for each tree, and cannot keep to a depth"
        : null;
  }
}
