package dev.gatesmith.data.store;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * How one kind of example is laid out in a shard.
 *
 * @param <E> the kind of example
 */
public interface RecordFormat<E> {
  /** The first 32 bits of a shard, which tell the kinds apart. */
  int magic();

  /** The dataset format version that is written. */
  int version();

  void write(E example, DataOutputStream out) throws IOException;

  /** Throws {@link IllegalArgumentException} for a value out of range. */
  E read(DataInputStream in, int version) throws IOException;
}
