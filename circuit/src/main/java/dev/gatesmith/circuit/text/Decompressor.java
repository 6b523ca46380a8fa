package dev.gatesmith.circuit.text;

import dev.gatesmith.circuit.run.BadInputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a stream to its end and undoes gzip, within the limits of size and memory. */
final class Decompressor {
  /** Netlists shrink about tenfold; only small, regular files shrink by more than this. */
  private static final int MAX_RATIO = 200;

  private static final int ANY_RATIO_BYTES = 32 << 20;
  private static final int CHUNK = 1 << 16;

  private final String name;
  private final Limits limits;

  Decompressor(String name, Limits limits) {
    this.name = name;
    this.limits = limits;
  }

  byte[] read(Path file) throws IOException {
    if (!Files.readAttributes(file, BasicFileAttributes.class).isOther()) {
      requireRoom(Files.size(file));
      return unpack(Files.readAllBytes(file));
    }
    // Java's other ways of reading a file try to seek, which fails on a pipe.
    try (InputStream in = new BufferedInputStream(new FileInputStream(file.toFile()))) {
      return read(in);
    }
  }

  byte[] read(InputStream in) throws IOException {
    // A stream that knows its length is read in one piece, which saves a copy.
    requireRoom(in.available());
    byte[] first = new byte[in.available()];
    int size = in.readNBytes(first, 0, first.length);
    var chunks = new ArrayList<>(List.of(size < first.length ? Arrays.copyOf(first, size) : first));
    for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
      requireRoom((long) size + chunk.length);
      size += chunk.length;
      chunks.add(chunk);
    }
    if (chunks.size() == 1) {
      return unpack(chunks.get(0));
    }
    var whole = ByteBuffer.allocate(size);
    chunks.forEach(whole::put);
    return unpack(whole.array());
  }

  private byte[] unpack(byte[] bytes) {
    if (bytes.length < 2 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
      return bytes;
    }
    try {
      byte[] unpacked = unpackedExactly(bytes, statedSize(bytes));
      return unpacked != null
          ? unpacked
          : Objects.requireNonNull(unpackedExactly(bytes, unpackedSize(bytes)));
    } catch (EOFException e) {
      throw BadInputException.in(name, "the gzip data is cut short");
    } catch (IOException e) {
      throw BadInputException.in(name, "the gzip data is damaged: " + e.getMessage());
    }
  }

  /** The size in the gzip trailer if it is modest, which spares a first pass; otherwise 0. */
  private int statedSize(byte[] packed) {
    if (packed.length < Integer.BYTES) {
      return 0;
    }
    int size =
        ByteBuffer.wrap(packed)
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt(packed.length - Integer.BYTES);
    long room = Math.min(limits.bytes(), Runtime.getRuntime().maxMemory() / 3);
    return size >= 0 && size <= Math.min(ANY_RATIO_BYTES, room) ? size : 0;
  }

  /** Null if the data has another size, as it has when several gzip files were joined. */
  private static byte @Nullable [] unpackedExactly(byte[] packed, int size) throws IOException {
    try (var in = new GZIPInputStream(new ByteArrayInputStream(packed), CHUNK)) {
      byte[] unpacked = new byte[size];
      return in.readNBytes(unpacked, 0, size) == size && in.read() < 0 ? unpacked : null;
    }
  }

  /** Unpacks without keeping anything, so that a decompression bomb costs no memory. */
  private int unpackedSize(byte[] packed) throws IOException {
    var source = new ByteArrayInputStream(packed);
    byte[] scratch = new byte[CHUNK];
    long size = 0;
    try (var in = new GZIPInputStream(source)) {
      for (int count = in.read(scratch); count >= 0; count = in.read(scratch)) {
        size += count;
        requireRoom(size);
        if (size > ANY_RATIO_BYTES && size / MAX_RATIO > packed.length - source.available()) {
          throw BadInputException.in(
              name,
              "the gzip data unpacks to more than the limit of "
                  + MAX_RATIO
                  + " times its size; if it is a real circuit, unpack it first");
        }
      }
    }
    return (int) size;
  }

  private void requireRoom(long size) {
    if (size > limits.bytes()) {
      throw BadInputException.in(
          name, "the content is larger than the limit of " + limits.bytes() + " bytes");
    }
    long heap = Runtime.getRuntime().maxMemory();
    if (size > heap / 3) {
      throw BadInputException.in(
          name,
          "the content is larger than the limit of a third of Java's heap, which is "
              + (heap >> 20)
              + " MB; raise -Xmx");
    }
  }
}
