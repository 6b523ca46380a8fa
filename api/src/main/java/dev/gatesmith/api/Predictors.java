package dev.gatesmith.api;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.mapper.predict.CoverGuide;
import dev.gatesmith.mapper.predict.CutFilter;
import dev.gatesmith.mapper.predict.MatchFeatures;
import dev.gatesmith.model.checkpoint.PredictorCheckpoint;
import dev.gatesmith.search.mapping.learned.PredictorPart;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cut filter and the delays that a {@link MapOptions} names. Immutable. */
record Predictors(
    Map<PredictorPart, PredictorCheckpoint> models, MapOptions.@Nullable Baseline baseline) {
  static final Predictors NONE = new Predictors(Map.of(), null);

  /** Reads and checks a model. The library is null for LUTs. */
  Predictors with(Path file, @Nullable Library library) {
    PredictorCheckpoint model = PredictorCheckpoint.read(file);
    if (library == null || !library.timesUnderLoad()) {
      throw BadInputException.in(
          file,
          "a model of %s is for mapping under load, to a Liberty library that is read at no fixed slew or load"
              .formatted(model.config().part()));
    }
    PredictorPart part = PredictorPart.of(file, model, library.internal());
    if (models.containsKey(part)) {
      throw BadInputException.in(
          file, "a second model of " + part.word() + "; give one of each part");
    }
    var more = new EnumMap<PredictorPart, PredictorCheckpoint>(PredictorPart.class);
    more.putAll(models);
    more.put(part, model);
    return new Predictors(more, baseline);
  }

  /** Why these cannot be used, or null if they can. */
  @Nullable String conflict(@Nullable Library library, boolean hasEvolvedOperators) {
    if (baseline != null && (library == null || !library.timesUnderLoad())) {
      return "a baseline is for mapping under load, to a Liberty library that is read at no fixed slew or load";
    }
    boolean estimatesDelays = baseline == MapOptions.Baseline.FANOUT;
    if (baseline != null
        && models.containsKey(estimatesDelays ? PredictorPart.DELAYS : PredictorPart.CUTS)) {
      return "the baseline takes the place of a model that is also given; give one of them";
    }
    return hasEvolvedOperators && (estimatesDelays || models.containsKey(PredictorPart.DELAYS))
        ? "evolved operators cover with fixed delays, and take no predicted or estimated ones"
        : null;
  }

  CoverGuide guide(long seed) {
    CoverGuide guide = CoverGuide.NONE;
    if (baseline == MapOptions.Baseline.RANDOM) {
      guide = guide.withFilter(CutFilter.random(seed));
    } else if (baseline == MapOptions.Baseline.FANOUT) {
      guide = guide.withDelays(MatchFeatures.FANOUT_ESTIMATE);
    }
    for (Map.Entry<PredictorPart, PredictorCheckpoint> model : models.entrySet()) {
      guide = model.getKey().guide(guide, model.getValue());
    }
    return guide;
  }
}
