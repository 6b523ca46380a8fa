package dev.gatesmith.cli.flags;

import dev.gatesmith.api.MapOptions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.model.checkpoint.Checkpoint;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The models of {@code map}: a transformer, a cut filter and a delay predictor, in any order. */
public final class MapModelFlags extends PolicyFlags {
  @Option(
      names = "--model",
      paramLabel = "FILE",
      parameterConsumer = Checkpoints.class,
      description =
          "Checkpoints from finetune: a cut filter or a delay predictor for the library, or a"
              + " transformer for --time (default: the shipped one). May be repeated.")
  List<Path> files = List.of();

  @Option(
      names = "--baseline",
      paramLabel = "NAME",
      description =
          "To compare a model with: random (cuts by chance) or fanout (delays by fanout).")
  MapOptions.@Nullable Baseline baseline;

  private final Map<Path, String> parts = new HashMap<>();

  /** Adds the baseline, and every model that is no transformer. */
  public MapOptions withPredictors(MapOptions given) {
    MapOptions options = baseline == null ? given : given.withBaseline(baseline);
    for (Path file : files) {
      options = isTransformer(file) ? options : options.withPredictor(file);
    }
    return options;
  }

  @Override
  @Nullable Path file() {
    List<Path> transformers = files.stream().filter(this::isTransformer).toList();
    if (transformers.size() > 1) {
      throw BadInputException.in(
          transformers.get(1), "a second transformer; give one model of each part");
    }
    return transformers.isEmpty() ? null : transformers.get(0);
  }

  private boolean isTransformer(Path file) {
    return parts.computeIfAbsent(file, Checkpoint::partOf).equals(Checkpoint.PART);
  }

  static final class Checkpoints extends FileList {
    @Override
    String what() {
      return "a file";
    }

    @Override
    boolean isNamedLikeOne(String word) {
      return word.toLowerCase(Locale.ROOT).endsWith(".safetensors");
    }
  }
}
