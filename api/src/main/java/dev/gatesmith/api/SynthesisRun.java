package dev.gatesmith.api;

import java.util.Optional;

/** One call of {@link Gatesmith#synthesize}: shares an effort between optimizing and mapping. */
record SynthesisRun(Optional<OptimizeResult> optimization, MapResult netlist)
    implements SynthesisResult {

  static SynthesisResult of(Circuit source, MapOptions options, RunOptions run) {
    boolean isUnderLoad = options.library != null && options.library.timesUnderLoad();
    if (options.resynthesis != null
        || (isUnderLoad && Mapping.settings(options).restructuresUnderLoad())) {
      return new SynthesisRun(Optional.empty(), Mapping.of(source, options, run));
    }
    OptimizeResult optimized = Optimization.of(source, optimization(source, options), run);
    boolean hasFixedDelays = options.library != null && !isUnderLoad;
    MapOptions mapping = hasFixedDelays ? options.withEffort(above(options.effort)) : options;
    mapping = options.effort == Effort.MAX ? mapping : mapping.withoutResynthesis();
    return new SynthesisRun(Optional.of(optimized), Mapping.of(optimized.circuit(), mapping, run));
  }

  /** Levels are traded for gates only where delay is of no concern. */
  private static OptimizeOptions optimization(Circuit source, MapOptions mapping) {
    OptimizeOptions options = OptimizeOptions.defaults();
    if (mapping.effort != Effort.MAX) {
      return options.withEffort(Effort.FAST);
    }
    boolean mayDeepen =
        mapping.objective == MapOptions.Objective.AREA
            && mapping.required.isEmpty()
            && mapping.relaxation.isEmpty();
    return mayDeepen ? options : options.withMaxDepth(Math.max(1, source.depth()));
  }

  /** With fixed delays only the greatest effort maps over structural choices. */
  private static Effort above(Effort effort) {
    return effort == Effort.FAST ? Effort.DEFAULT : Effort.MAX;
  }
}
