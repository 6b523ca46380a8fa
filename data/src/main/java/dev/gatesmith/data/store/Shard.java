package dev.gatesmith.data.store;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.model.checkpoint.StoredBytes;
import java.nio.file.Path;
import java.util.List;

/** One file of examples, with their number and the checksum of its bytes. */
public record Shard(Path file, int size, long crc32) {
  private static final int MAX_BYTES = 256 << 20;

  public static Shard write(Path file, List<Example> examples) {
    byte[] bytes = ShardFormat.encode(examples);
    AtomicFile.write(file, bytes);
    return new Shard(file, examples.size(), StoredBytes.checksum(bytes, 0));
  }

  /** A shard that no manifest lists. Reads it, and so checks it. */
  public static Shard at(Path file) {
    byte[] bytes = StoredBytes.read(file, MAX_BYTES);
    return new Shard(file, ShardFormat.decode(file, bytes).size(), StoredBytes.checksum(bytes, 0));
  }

  public List<Example> read() {
    return ShardFormat.decode(file, verifiedBytes());
  }

  byte[] verifiedBytes() {
    byte[] bytes = StoredBytes.read(file, MAX_BYTES);
    if (StoredBytes.checksum(bytes, 0) != crc32) {
      throw BadInputException.in(file, "the shard is damaged: its checksum is not the listed one");
    }
    return bytes;
  }
}
