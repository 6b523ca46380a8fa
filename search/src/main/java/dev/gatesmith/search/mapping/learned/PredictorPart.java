package dev.gatesmith.search.mapping.learned;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.mapper.predict.CoverGuide;
import dev.gatesmith.mapper.predict.CutFeatures;
import dev.gatesmith.mapper.predict.CutFilter;
import dev.gatesmith.mapper.predict.MatchFeatures;
import dev.gatesmith.mapper.predict.RowScorer;
import dev.gatesmith.model.checkpoint.PredictorCheckpoint;
import dev.gatesmith.model.checkpoint.PredictorConfig;
import dev.gatesmith.model.checkpoint.TrainedLibrary;
import dev.gatesmith.model.simd.SimdPredictor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The predictors that can guide a cover under load.
 *
 * <pre>{@code
 * PredictorCheckpoint model = PredictorCheckpoint.read(file);
 * CoverGuide guide = PredictorPart.of(file, model, library).guide(CoverGuide.NONE, model);
 * }</pre>
 */
public enum PredictorPart {
  /** SLAP's ranker of cuts. */
  CUTS(CutFeatures.VERSION, CutFeatures.WIDTH),

  /** AiMap's predictor of each match's delay. */
  DELAYS(MatchFeatures.VERSION, MatchFeatures.WIDTH);

  private static final int HIDDEN_WIDTH = 32;

  private final int featureVersion;
  private final int features;

  PredictorPart(int featureVersion, int features) {
    this.featureVersion = featureVersion;
    this.features = features;
  }

  /** Refuses a model that is no predictor for mapping, or one for another library. */
  public static PredictorPart of(Object file, PredictorCheckpoint model, CellLibrary library) {
    PredictorConfig config = model.config();
    PredictorPart part =
        Arrays.stream(values())
            .filter(known -> known.word().equals(config.part()))
            .findAny()
            .orElseThrow(
                () ->
                    BadInputException.in(
                        file,
                        "the model is of the part '%s', and mapping takes only cuts and delays"
                            .formatted(config.part())));
    if (config.featureVersion() != part.featureVersion
        || config.features() != part.features
        || config.outputs() != 1) {
      throw BadInputException.in(
          file,
          "the model was trained on features that this release does not have; train it again");
    }
    config.library().requireSame(file, trainedOn(library));
    return part;
  }

  /** As checkpoints and the command line name it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The names of the features, in the order of a row. */
  public List<String> featureNames() {
    Enum<?>[] columns = this == CUTS ? CutFeatures.Column.values() : MatchFeatures.Column.values();
    return Arrays.stream(columns).map(column -> column.name().toLowerCase(Locale.ROOT)).toList();
  }

  public PredictorCheckpoint untrained(CellLibrary library, long seed) {
    var widths = List.of(features, HIDDEN_WIDTH, 1);
    return PredictorCheckpoint.untrained(
        new PredictorConfig(word(), featureVersion, widths, trainedOn(library)), seed);
  }

  /** A guide with this part replaced by a model of it. */
  public CoverGuide guide(CoverGuide others, PredictorCheckpoint model) {
    RowScorer scorer = new SimdPredictor(model)::predict;
    return this == CUTS ? others.withFilter(CutFilter.of(scorer)) : others.withDelays(scorer);
  }

  private static TrainedLibrary trainedOn(CellLibrary library) {
    return new TrainedLibrary(library.name(), library.fingerprint());
  }
}
