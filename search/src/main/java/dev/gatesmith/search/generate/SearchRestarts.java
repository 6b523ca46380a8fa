package dev.gatesmith.search.generate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Divides one circuit's playouts among a few restarts of tree search, called passes. An output can
 * share only gates that were written before it, so each pass starts at another output. Its source
 * is the smallest exact circuit so far, so that pointer tokens can reach that circuit's gates.
 */
final class SearchRestarts {
  private static final int MAX_PASSES = 4;

  /**
   * The number of passes grows with the square root of the playouts: two from 7 playouts on, and
   * four from 57.
   */
  private static final double PLAYOUTS_ROOT_PER_PASS = 2.5;

  private final SourceCircuit given;
  private final Generator.Options options;
  private final int passes;
  private Aig current;
  private int pass;
  private int playoutsLeft;
  private int decodedSteps;
  private @Nullable DecodedCircuit best;

  SearchRestarts(SourceCircuit given, Generator.Options options) {
    this.given = given;
    this.options = options;
    current = given.graph();
    playoutsLeft = Math.max(1, options.playouts());
    int affordable = (int) Math.ceil(Math.sqrt(playoutsLeft) / PLAYOUTS_ROOT_PER_PASS);
    // Where the source cannot change, a second pass from the same output would repeat the first.
    boolean canDiffer = current.outputCount() > 1 && given.goal().budget().limit() == 0;
    passes =
        Math.min(Math.min(MAX_PASSES, affordable), canDiffer ? MAX_PASSES : current.outputCount());
  }

  boolean isFinished() {
    return pass == passes || current.gateCount() == 0;
  }

  /** The seed depends on the circuit, not on its place among the others. */
  TreeSearch startPass(int lane) {
    int playouts = playoutsLeft / (passes - pass);
    playoutsLeft -= playouts;
    long seed = TruthTables.mix(options.seed() + pass, given.specification().fingerprint());
    SourceCircuit source =
        pass == 0 ? given : new SourceCircuit(goalFrom(firstOutput()), given.config());
    return new TreeSearch(lane, source, GateReward.INSTANCE, new Generator.Options(playouts, seed));
  }

  void finishPass(TreeSearch search) {
    decodedSteps += search.decodedSteps();
    DecodedCircuit found = search.best();
    if (found != null) {
      Aig graph = startingAt(found.graph(), current.outputCount() - firstOutput());
      var draft =
          new DecodedCircuit(graph, found.error(), found.source(), firstOutput(), found.tokens());
      best = best == null || draft.beats(best) ? draft : best;
      current = draft.error() == 0 && graph.gateCount() <= current.gateCount() ? graph : current;
    }
    pass++;
  }

  Generated result() {
    return new Generated(given, best, decodedSteps);
  }

  private int firstOutput() {
    return pass % current.outputCount();
  }

  private Goal goalFrom(int first) {
    Specification specification = given.specification();
    int words = specification.words();
    int outputs = current.outputCount();
    long[] care = new long[outputs * words];
    Arrays.setAll(care, i -> specification.care((i / words + first) % outputs, i % words));
    return new Goal(
        new Specification(startingAt(current, first), care),
        given.goal().budget(),
        given.goal().mask());
  }

  /** The same graph with its outputs rotated. */
  private static Aig startingAt(Aig graph, int first) {
    var builder = new AigBuilder(graph.inputCount(), graph.gateCount());
    int[] drivers = builder.append(graph, builder.inputs());
    for (int output = 0; output < drivers.length; output++) {
      builder.addOutput(drivers[(output + first) % drivers.length]);
    }
    return builder.build();
  }
}
