package dev.gatesmith.model.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gatesmith.circuit.run.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checkpoints whose tensors another program has laid out again, rightly or wrongly. */
class TensorLayoutTest {
  private static final String QUERY = "encoder.0.self.query";
  private static final String KEY = "encoder.0.self.key";

  private ObjectNode header;
  private byte[] data;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void tensorsSortedByNameAsTheReferenceWriterDoesGiveTheSameWeights(int version)
      throws IOException {
    byte[] stored = load(version);
    var names = new TreeSet<String>();
    header.fieldNames().forEachRemaining(names::add);
    names.remove("__metadata__");
    var sorted = new ByteArrayOutputStream();
    for (String name : names) {
      int size = offset(name, 1) - offset(name, 0);
      sorted.write(data, offset(name, 0), size);
      place(name, sorted.size() - size, sorted.size());
    }
    assertThat(sorted.toByteArray()).isNotEqualTo(data);
    data = sorted.toByteArray();
    assertThat(open().weights()).containsAllEntriesOf(Checkpoint.fromBytes("m", stored).weights());
  }

  @Test
  void twoTensorsOnTheSameBytesAreRefused() throws IOException {
    load(2);
    place(KEY, offset(QUERY, 0), offset(QUERY, 1));
    assertRefused("tensor " + KEY + " overlaps another");
  }

  @Test
  void aGapIsRefused() throws IOException {
    load(2);
    place(QUERY, offset(KEY, 0), offset(KEY, 1));
    assertRefused("tensor " + QUERY + " follows a gap");
  }

  @Test
  void bytesAfterTheLastTensorAreRefused() throws IOException {
    load(2);
    data = Arrays.copyOf(data, data.length + 4);
    assertRefused("bytes after its last tensor");
  }

  @Test
  void exchangedOffsetsOfTwoTensorsOfOneShapeAreRefused() throws IOException {
    load(2);
    JsonNode query = header.get(QUERY);
    header.set(QUERY, header.get(KEY));
    header.set(KEY, query);
    assertRefused("checksum");
  }

  private byte[] load(int version) throws IOException {
    byte[] file =
        Files.readAllBytes(Path.of("src/test/resources/checkpoint-v" + version + ".safetensors"));
    int end = 8 + ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt();
    header = Json.parse("m", Arrays.copyOfRange(file, 8, end), ObjectNode.class);
    data = Arrays.copyOfRange(file, end, file.length);
    return file;
  }

  private int offset(String tensor, int index) {
    return header.get(tensor).get("data_offsets").get(index).asInt();
  }

  private void place(String tensor, int start, int end) {
    ((ObjectNode) header.get(tensor)).putArray("data_offsets").add(start).add(end);
  }

  private Checkpoint open() {
    byte[] text = header.toString().getBytes(UTF_8);
    var file = ByteBuffer.allocate(8 + text.length + data.length).order(ByteOrder.LITTLE_ENDIAN);
    return Checkpoint.fromBytes("m", file.putLong(text.length).put(text).put(data).array());
  }

  private void assertRefused(String cause) {
    assertThatThrownBy(this::open)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
