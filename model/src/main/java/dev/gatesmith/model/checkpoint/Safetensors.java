package dev.gatesmith.model.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.model.checkpoint.Architecture.Tensor;
import dev.gatesmith.tokenizer.features.Observation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.CRC32;

/**
 * A checkpoint in the safetensors layout: the header's length in 8 bytes, a JSON header, then the
 * tensors as little-endian floats. Gatesmith's own fields are strings under {@code __metadata__}.
 */
final class Safetensors {
  private static final String METADATA = "__metadata__";
  private static final String FORMAT = "gatesmith-checkpoint";

  /**
   * Version 2 added the transformer's error features, and version 3 the key {@code part} and mapped
   * cost.
   */
  private static final List<String> VERSIONS = List.of("1", "2", "3");

  private static final int MAX_HEADER_BYTES = 16 << 20;

  /** Where a tensor's bytes lie, counted from the end of the header. */
  private record Span(String tensor, int start, int end) {}

  private final Object file;
  private final byte[] bytes;
  private final int dataStart;
  private final JsonNode header;

  /** The tensors read so far, in the architecture's order. */
  private final List<Span> spans = new ArrayList<>();

  private Safetensors(Object file, byte[] bytes) {
    this.file = file;
    this.bytes = bytes;
    if (bytes.length <= Long.BYTES || bytes[Long.BYTES] != '{') {
      throw fault("not a safetensors checkpoint");
    }
    long length = littleEndian(bytes).getLong();
    if (length < 0 || length > Math.min(MAX_HEADER_BYTES, bytes.length - Long.BYTES)) {
      throw fault("the checkpoint is cut short or damaged: its header does not fit the file");
    }
    dataStart = Long.BYTES + (int) length;
    header = parse("header", Arrays.copyOfRange(bytes, Long.BYTES, dataStart), JsonNode.class);
  }

  /**
   * Writes version 2 unless the transformer reads mapped cost. A stored job knows the model that it
   * started from by the checksum of these bytes, so a later version would keep it from resuming.
   */
  static byte[] encode(Checkpoint model) {
    ModelConfig config = model.config();
    Map<String, String> keys =
        config.mappedCost()
            ? Map.of("format_version", "3", "part", Checkpoint.PART)
            : Map.of("format_version", "2");
    return encode(model, Architecture.tensors(config), config, keys);
  }

  static byte[] encode(PredictorCheckpoint model) {
    PredictorConfig config = model.config();
    return encode(
        model, config.tensors(), config, Map.of("format_version", "3", "part", config.part()));
  }

  private static byte[] encode(
      StoredModel<?> checkpoint, List<Tensor> tensors, Object config, Map<String, String> keys) {
    long parameters = tensors.stream().mapToLong(Tensor::size).sum();
    byte[] weights = new byte[Math.toIntExact(Float.BYTES * parameters)];
    var data = littleEndian(weights);
    var header = new LinkedHashMap<String, Object>();
    for (Tensor tensor : tensors) {
      int start = data.position();
      for (float value : checkpoint.tensor(tensor.name())) {
        data.putFloat(value);
      }
      header.put(
          tensor.name(),
          Map.of(
              "dtype", "F32",
              "shape", List.of(tensor.rows(), tensor.columns()),
              "data_offsets", List.of(start, data.position())));
    }
    var metadata = new LinkedHashMap<>(keys);
    metadata.put("format", FORMAT);
    metadata.put("config", Json.write(config));
    metadata.put("recipe", Json.write(checkpoint.recipe()));
    metadata.put("crc32", Long.toString(StoredBytes.checksum(weights, 0)));
    header.put(METADATA, metadata);
    byte[] text = Json.write(header).getBytes(UTF_8);
    // Spaces after the header align the tensors for readers that map the file.
    byte[] padding = " ".repeat(Math.floorMod(-text.length, Long.BYTES)).getBytes(UTF_8);
    int length = text.length + padding.length;
    byte[] file = new byte[Long.BYTES + length + weights.length];
    littleEndian(file).putLong(length).put(text).put(padding).put(weights);
    return file;
  }

  static Checkpoint decode(Object file, byte[] bytes) {
    return new Safetensors(file, bytes).checkpoint();
  }

  static PredictorCheckpoint decodePredictor(Object file, byte[] bytes) {
    return new Safetensors(file, bytes).predictor();
  }

  static String partOf(Object file, byte[] bytes) {
    return new Safetensors(file, bytes).part();
  }

  private String part() {
    if (!metadata("format").equals(FORMAT)) {
      throw fault("a safetensors file, but not a Gatesmith checkpoint");
    }
    if (!VERSIONS.contains(metadata("format_version"))) {
      throw fault(
          "checkpoint format version %s is unknown to this release, which reads versions 1 to %s"
              .formatted(metadata("format_version"), VERSIONS.size()));
    }
    return metadata("part").isEmpty() ? Checkpoint.PART : metadata("part");
  }

  private Checkpoint checkpoint() {
    if (!part().equals(Checkpoint.PART)) {
      throw fault(
          "the model is of the part '%s', and a transformer is needed here".formatted(part()));
    }
    boolean older = metadata("format_version").equals("1");
    var config = parse("configuration", metadata("config").getBytes(UTF_8), ModelConfig.class);
    var weights =
        weights(
            Architecture.tensors(config),
            tensor -> older ? migrated(tensor, config) : values(tensor));
    return new Checkpoint(config, weights, recipe());
  }

  private PredictorCheckpoint predictor() {
    if (part().equals(Checkpoint.PART)) {
      throw fault("the model is a transformer, and a predictor of cuts or delays is needed here");
    }
    var config = parse("configuration", metadata("config").getBytes(UTF_8), PredictorConfig.class);
    if (!config.part().equals(part())) {
      throw fault("the checkpoint is damaged: its configuration is of another part");
    }
    return new PredictorCheckpoint(config, weights(config.tensors(), this::values), recipe());
  }

  private Map<String, float[]> weights(List<Tensor> tensors, Function<Tensor, float[]> reader) {
    var weights = new LinkedHashMap<String, float[]>();
    for (Tensor tensor : tensors) {
      weights.put(tensor.name(), reader.apply(tensor));
    }
    if (header.size() != weights.size() + 1) {
      throw fault("the checkpoint has tensors that its configuration does not call for");
    }
    requireContiguous();
    if (!metadata("crc32").equals(Long.toString(checksum()))) {
      throw fault("the checkpoint is damaged: its weights do not match their checksum");
    }
    return weights;
  }

  private JsonNode recipe() {
    return parse("recipe", metadata("recipe").getBytes(UTF_8), JsonNode.class);
  }

  /** The format requires that every byte after the header belongs to exactly one tensor. */
  private void requireContiguous() {
    var inFileOrder = new ArrayList<>(spans);
    inFileOrder.sort(Comparator.comparingInt(Span::start));
    int end = 0;
    for (Span span : inFileOrder) {
      if (span.start() != end) {
        throw fault(
            "the checkpoint is damaged: tensor "
                + span.tensor()
                + (span.start() < end ? " overlaps another" : " follows a gap"));
      }
      end = span.end();
    }
    if (dataStart + end != bytes.length) {
      throw fault("the checkpoint is damaged: it has bytes after its last tensor");
    }
  }

  /**
   * Over the tensors in the architecture's order, since other writers lay them out in their own.
   */
  private long checksum() {
    var crc = new CRC32();
    for (Span span : spans) {
      crc.update(bytes, dataStart + span.start(), span.end() - span.start());
    }
    return crc.getValue();
  }

  /** The rows of the features that version 1 lacks are zero, so the model ignores them. */
  private float[] migrated(Tensor tensor, ModelConfig config) {
    int added =
        switch (tensor.name()) {
          case "decoder.embedding" -> Observation.stepErrorWidth(config.tokenizer());
          case "candidate.embedding" -> Observation.candidateErrorWidth(config.tokenizer());
          default -> 0;
        };
    var stored = new Tensor(tensor.name(), tensor.rows() - added, tensor.columns(), 0, 0);
    return Arrays.copyOf(values(stored), tensor.size());
  }

  private float[] values(Tensor tensor) {
    JsonNode entry = header.path(tensor.name());
    long start = entry.path("data_offsets").path(0).asLong(-1);
    long end = entry.path("data_offsets").path(1).asLong(-1);
    if (!entry.path("shape").equals(Json.tree(List.of(tensor.rows(), tensor.columns())))
        || !entry.path("dtype").asText().equals("F32")
        || end - start != (long) Float.BYTES * tensor.size()) {
      throw fault(
          "the checkpoint does not match its configuration: tensor %s should be F32 [%s,%s]"
              .formatted(tensor.name(), tensor.rows(), tensor.columns()));
    }
    if (start < 0 || end < start || end > bytes.length - dataStart) {
      throw fault("the checkpoint is cut short: tensor " + tensor.name() + " is past its end");
    }
    spans.add(new Span(tensor.name(), (int) start, (int) end));
    float[] values = new float[tensor.size()];
    littleEndian(bytes).position(dataStart + (int) start).asFloatBuffer().get(values);
    for (float value : values) {
      if (!Float.isFinite(value)) {
        throw fault("the checkpoint is damaged: tensor " + tensor.name() + " holds " + value);
      }
    }
    return values;
  }

  private String metadata(String key) {
    return header.path(METADATA).path(key).asText();
  }

  private <T> T parse(String part, byte[] text, Class<T> type) {
    return Json.parse(file + ": the checkpoint is damaged: " + part, text, type);
  }

  private BadInputException fault(String cause) {
    return BadInputException.in(file, cause);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
