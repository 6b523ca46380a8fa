package dev.gatesmith.api;

import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Which corpus to make. Immutable: each {@code with} method returns a changed copy. */
public final class CorpusOptions extends Options<CorpusOptions> {
  /** The gates that a circuit is written in, besides inverters and constants. */
  public enum Network {
    /** Two-input ANDs. */
    AIG,
    /** Two-input ORs. */
    OIG,
    /** Two-input ANDs and XORs. */
    XAG,
    /** Three-input majorities. */
    MIG,
    /** Two-input AND, NAND, OR, NOR, XOR and XNOR. */
    PRIMARY,
    /** Those of {@link #PRIMARY}, and NAND3, NOR3, MUX21, NMUX21, AOI21 and OAI21. */
    GTG
  }

  private static final int MAX_RECIPES = 100_000;
  private static final int MAX_LENGTH = 100;

  int recipes = 1000;
  int length = 10;
  Set<Network> networks = Set.of(Network.values());
  int lutInputs = 6;
  @Nullable Library library;
  TimingOptions timing = TimingOptions.defaults();
  boolean probabilities;
  boolean gzip;
  double testShare = 0.3;
  boolean resume;
  @Nullable String master;
  Consumer<String> clusterNotes = note -> {};

  private CorpusOptions() {}

  /** 1,000 recipes of 10 commands, all six networks, LUTs of 6 inputs, and no cells. */
  public static CorpusOptions defaults() {
    return new CorpusOptions();
  }

  /** How many recipes are drawn. Every design gets the same ones. */
  public CorpusOptions withRecipes(int count) {
    requireCount("the number of recipes", count, MAX_RECIPES);
    return with(copy -> copy.recipes = count);
  }

  /** How many commands a recipe has. */
  public CorpusOptions withLength(int commands) {
    requireCount("the length of a recipe", commands, MAX_LENGTH);
    return with(copy -> copy.length = commands);
  }

  /** The networks that each recipe's result is written as. */
  public CorpusOptions withNetworks(Set<Network> networks) {
    if (networks.isEmpty()) {
      throw GatesmithException.badInput("at least one network is needed");
    }
    return with(copy -> copy.networks = Set.copyOf(networks));
  }

  /** Each network is mapped to LUTs of this many inputs, from 2 to 8; 0 leaves the LUTs out. */
  public CorpusOptions withLutInputs(int inputs) {
    return with(copy -> copy.lutInputs = inputs == 0 ? 0 : MapOptions.luts(inputs).lutInputs);
  }

  /**
   * Each network is also mapped to these cells, and timed under these conditions, which cannot have
   * a constraint file. The library's files are read again, so they must still be there.
   */
  public CorpusOptions withLibrary(Library cells, TimingOptions conditions) {
    conditions.requireFit(cells);
    if (conditions.sdc != null) {
      throw GatesmithException.badInput("a corpus is timed without a constraint file");
    }
    return with(
        copy -> {
          copy.library = cells;
          copy.timing = conditions;
        });
  }

  /** Whether each node of a network's GraphML tells how often it is 1. */
  public CorpusOptions withProbabilities(boolean wanted) {
    return with(copy -> copy.probabilities = wanted);
  }

  /** Whether the GraphML files are compressed. */
  public CorpusOptions withGzip(boolean wanted) {
    return with(copy -> copy.gzip = wanted);
  }

  /** The share of the designs that the index marks for testing; by default 0.3. */
  public CorpusOptions withTestShare(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw GatesmithException.badInput("the test share must be from 0 to 1, not " + share);
    }
    return with(copy -> copy.testShare = share);
  }

  /** Whether to go on with what the same designs, options and seed left in the folder. */
  public CorpusOptions withResume(boolean wanted) {
    return with(copy -> copy.resume = wanted);
  }

  /**
   * Runs on an Apache Spark master, which needs {@code gatesmith-cluster} on the class path.
   *
   * @param notes hears what a user should know meanwhile, such as that a machine was lost
   */
  public CorpusOptions withSpark(String master, Consumer<String> notes) {
    return with(
        copy -> {
          copy.master = master;
          copy.clusterNotes = notes;
        });
  }

  private static void requireCount(String what, int count, int most) {
    if (count < 1 || count > most) {
      throw GatesmithException.badInput(what + " must be from 1 to " + most + ", not " + count);
    }
  }
}
