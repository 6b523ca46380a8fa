package dev.gatesmith.model.checkpoint;

import static dev.gatesmith.tokenizer.sequence.TokenizerConfig.requireRange;

import com.fasterxml.jackson.annotation.JacksonInject;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.OptBoolean;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The size and the switches of an encoder-decoder transformer.
 *
 * @param feedForward the hidden width of each layer's feed-forward block
 * @param candidateHidden the width at which candidates' mask features are scored
 * @param mappedCost whether it reads a window's mapped cost and border, and predicts its gain. JSON
 *     has the key only where it is true.
 */
public record ModelConfig(
    int width,
    int heads,
    int feedForward,
    int encoderLayers,
    int decoderLayers,
    int candidateHidden,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        @JacksonInject(value = Json.FALSE_IF_ABSENT, useInput = OptBoolean.TRUE)
        boolean mappedCost,
    TokenizerConfig tokenizer) {
  private static final List<String> BUILT_IN = List.of("default", "mapping", "paper");

  public ModelConfig {
    requireRange("width", width, 1024);
    requireRange("heads", heads, width);
    requireRange("feedForward", feedForward, 4096);
    requireRange("encoderLayers", encoderLayers, 12);
    requireRange("decoderLayers", decoderLayers, 12);
    requireRange("candidateHidden", candidateHidden, 1024);
    if (width % heads != 0) {
      throw new IllegalArgumentException("width " + width + " is no multiple of heads " + heads);
    }
  }

  /** Reads {@code default}, {@code mapping}, {@code paper}, or else the JSON file of that name. */
  public static ModelConfig named(String name) {
    if (BUILT_IN.contains(name)) {
      try (InputStream in = ModelConfig.class.getResourceAsStream(name + ".json")) {
        return Json.parse(name, in.readAllBytes(), ModelConfig.class);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (!Files.exists(Path.of(name))) {
      throw BadInputException.in(
          name, "no such file; the built-in ones are default, mapping and paper");
    }
    return Json.read(Path.of(name), ModelConfig.class);
  }

  public int headWidth() {
    return width / heads;
  }

  /** What one decoding step adds to the key-value cache: a key and a value for each layer. */
  public int cacheWidth() {
    return 2 * decoderLayers * width;
  }
}
