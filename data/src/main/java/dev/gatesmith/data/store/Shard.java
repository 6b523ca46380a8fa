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
    return write(file, examples, ShardFormat.EXAMPLES);
  }

  static <E> Shard write(Path file, List<E> examples, RecordFormat<E> format) {
    byte[] bytes = ShardFormat.encode(examples, format);
    AtomicFile.write(file, bytes);
    return new Shard(file, examples.size(), StoredBytes.checksum(bytes, 0));
  }

  /** Reads a shard that no manifest lists. */
  static <E> List<E> readUnlisted(Path file, RecordFormat<E> format) {
    return ShardFormat.decode(file, StoredBytes.read(file, MAX_BYTES), format);
  }

  /** The transformer's examples. */
  public List<Example> read() {
    return read(ShardFormat.EXAMPLES);
  }

  public <E> List<E> read(RecordFormat<E> format) {
    return ShardFormat.decode(file, verifiedBytes(), format);
  }

  byte[] verifiedBytes() {
    byte[] bytes = StoredBytes.read(file, MAX_BYTES);
    if (StoredBytes.checksum(bytes, 0) != crc32) {
      throw BadInputException.in(file, "the shard is damaged: its checksum is not the listed one");
    }
    return bytes;
  }
}
