package dev.gatesmith.cli.remote;

import dev.gatesmith.api.internal.Cluster;
import dev.gatesmith.circuit.mount.Mount;
import dev.gatesmith.circuit.mount.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request for a path's status, listing or content, which the driver can answer for an executor.
 */
record FileQuery(Kind kind, String path) implements Serializable {
  /** What is asked for: a {@link Storage.Entry}, an array of names, or an array of bytes. */
  enum Kind {
    ENTRY,
    LISTING,
    CONTENT
  }

  /** What was asked for, or why there is none. */
  record Answer(@Nullable Serializable value, @Nullable IOException failure)
      implements Serializable {
    <T> T as(Class<T> type) throws IOException {
      if (failure != null) {
        throw failure;
      }
      return type.cast(Objects.requireNonNull(value));
    }
  }

  /** A file has to fit in one Spark message to an executor. */
  private static final int MAX_MEGABYTES = 500;

  /** Looks at this machine's files, or at the cluster's. */
  Answer ask() {
    try {
      Path file = Cluster.locate(path);
      return new Answer(
          switch (kind) {
            case ENTRY -> entry(file);
            case LISTING -> listing(file);
            case CONTENT -> content(file);
          },
          null);
    } catch (IOException e) {
      return new Answer(null, e);
    }
  }

  private static Storage.Entry entry(Path file) throws IOException {
    var found = Files.readAttributes(file, BasicFileAttributes.class);
    return new Storage.Entry(found.isDirectory(), found.size(), Files.isWritable(file));
  }

  private static String[] listing(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).toArray(String[]::new);
    }
  }

  private byte[] content(Path file) throws IOException {
    var found = Files.readAttributes(file, BasicFileAttributes.class);
    if (found.isOther()) {
      throw new IOException("--spark cannot send a pipe or a device; save it as a file first");
    }
    if (found.size() >> 20 >= MAX_MEGABYTES && !Mount.isUri(path)) {
      throw new IOException(
          "--spark sends less than " + MAX_MEGABYTES + " MB a file; compress it, or give a URI");
    }
    return Files.readAllBytes(file);
  }
}
