package dev.gatesmith.cluster;

import dev.gatesmith.circuit.mount.Storage;
import dev.gatesmith.circuit.run.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.SparkConf;

/** Every file system that Hadoop's configuration knows, chosen by the scheme of each URI. */
final class HadoopStorage implements Storage {
  private interface Call<T> {
    T on(FileSystem system, Path path) throws IOException;
  }

  private volatile Configuration configuration = new Configuration();

  HadoopStorage() {
    // Hadoop's shutdown hook would close the file systems while a command saves after Ctrl-C.
    configuration.setBoolean("fs.automatic.close", false);

    for (var setting : new SparkConf().getAllWithPrefix("spark.hadoop.")) {
      configuration.set(setting._1(), setting._2());
    }
  }

  Configuration configuration() {
    return configuration;
  }

  /** An executor takes the driver's configuration, since its own may lack the file systems. */
  void adopt(Configuration given) {
    configuration = given;
  }

  /** Refuses an unknown scheme, which would otherwise be reported as a missing file. */
  void requireFileSystem(String uri) {
    try {
      call(uri, (system, path) -> system);
    } catch (IOException e) {
      throw BadInputException.in(uri, "Hadoop cannot reach it: " + e.getMessage());
    }
  }

  @Override
  public Entry entry(String uri) throws IOException {
    FileStatus status = call(uri, FileSystem::getFileStatus);
    return new Entry(status.isDirectory(), status.getLen(), true);
  }

  @Override
  public List<String> list(String folder) throws IOException {
    FileStatus[] entries = call(folder, FileSystem::listStatus);
    return Arrays.stream(entries).map(entry -> entry.getPath().getName()).toList();
  }

  @Override
  public InputStream open(String file) throws IOException {
    return call(file, FileSystem::open);
  }

  @Override
  public OutputStream create(String file) throws IOException {
    return call(file, FileSystem::create);
  }

  @Override
  public void createFolder(String folder) throws IOException {
    if (!call(folder, FileSystem::mkdirs)) {
      throw new IOException("the folder could not be made");
    }
  }

  @Override
  public void delete(String uri) throws IOException {
    if (!call(uri, (system, path) -> system.delete(path, false))) {
      throw new NoSuchFileException(uri);
    }
  }

  @Override
  public void rename(String from, String to) throws IOException {
    call(
        from,
        (system, path) -> {
          new Replacement(system, path, new Path(to)).run();
          return system;
        });
  }

  private <T> T call(String uri, Call<T> call) throws IOException {
    try {
      var path = new Path(uri);
      FileSystem system = path.getFileSystem(configuration);
      // The checksummed local file system would leave a .crc file beside each result.
      return call.on(system instanceof LocalFileSystem local ? local.getRaw() : system, path);
    } catch (FileNotFoundException e) {
      boolean isDenied = String.valueOf(e.getMessage()).endsWith("(Permission denied)");
      throw isDenied ? new AccessDeniedException(uri) : new NoSuchFileException(uri);
    } catch (AccessControlException e) {
      throw new AccessDeniedException(uri);
    } catch (IOException | RuntimeException e) {
      // Keeps the first line, since a server appends its stack trace to the message.
      String message = Objects.requireNonNullElse(e.getMessage(), "");
      throw new IOException(message.lines().findFirst().orElse(e.toString()), e);
    }
  }
}
