package dev.gatesmith.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.mount.Mount;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.fixtures.Folders;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Abortable;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Replaces a file on a local folder that behaves, and fails, as an object store does. */
class ReplacementTest {
  private static Predicate<String> renameFailsFrom;
  private static boolean isAbortable;
  private static boolean uploadFails;

  @TempDir java.nio.file.Path folder;

  @BeforeEach
  void startWithAnOldFileOnAHealthyStore() throws IOException {
    SparkLog.silenceUnlessConfigured();
    renameFailsFrom = name -> false;
    isAbortable = false;
    uploadFails = false;
    Files.writeString(folder.resolve("state.zip"), "old");
  }

  @Test
  void aReplacementLeavesOnlyTheNewFile() throws IOException {
    replace();

    assertThat(Folders.contents(folder)).isEqualTo(Map.of("state.zip", "new"));
  }

  @Test
  void aFailedRenamePutsTheOldFileBackAndKeepsTheNewOne() throws IOException {
    renameFailsFrom = name -> name.endsWith(".tmp");

    assertThatThrownBy(this::replace).hasMessageContainingAll("503", nameOf("new"));

    assertThat(nameOf("old")).isEqualTo("state.zip");
  }

  @Test
  void anOutageHalfWayKeepsBothFilesAndNamesThem() throws IOException {
    renameFailsFrom = name -> !name.equals("state.zip");

    assertThatThrownBy(this::replace).hasMessageContainingAll("503", nameOf("old"), nameOf("new"));
  }

  @Test
  void anAbortableUploadNeedsNoRename() throws IOException {
    isAbortable = true;
    renameFailsFrom = name -> true;

    replace();

    assertThat(Folders.contents(folder)).isEqualTo(Map.of("state.zip", "new"));
  }

  @Test
  void aFailedUploadIsAbortedAndNeverShows() throws IOException {
    isAbortable = true;
    uploadFails = true;

    assertThatThrownBy(this::replace).hasMessageContainingAll("503", nameOf("new"));

    assertThat(nameOf("old")).isEqualTo("state.zip");
  }

  private void replace() {
    var settings = new Configuration(false);
    settings.set("fs.store.impl", Store.class.getName());
    settings.setBoolean("fs.store.impl.disable.cache", true);
    var storage = new HadoopStorage();
    storage.adopt(settings);
    AtomicFile.write(
        new Mount(storage).getPath("store://" + folder + "/state.zip"), "new".getBytes(UTF_8));
  }

  private String nameOf(String content) throws IOException {
    return Folders.contents(folder).entrySet().stream()
        .filter(file -> file.getValue().equals(content))
        .findFirst()
        .orElseThrow(() -> new AssertionError("the " + content + " file is lost"))
        .getKey();
  }

  /** Its rename refuses to overwrite. */
  static final class Store extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("store:///");
    }

    @Override
    public boolean hasPathCapability(Path path, String capability) {
      return isAbortable && capability.equals(CommonPathCapabilities.ABORTABLE_STREAM);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      if (renameFailsFrom.test(from.getName())) {
        throw new IOException("503 on the copy");
      }
      return !exists(to) && super.rename(from, to);
    }

    @Override
    public FSDataOutputStream create(Path file, boolean overwrite) throws IOException {
      return new FSDataOutputStream(new Upload(pathToFile(file).toPath()), null);
    }
  }

  /** Shows its bytes when it is closed, unless it was aborted. */
  private static final class Upload extends ByteArrayOutputStream implements Abortable {
    private final java.nio.file.Path file;
    private boolean aborted;

    Upload(java.nio.file.Path file) {
      this.file = file;
    }

    @Override
    public synchronized void write(byte[] bytes, int from, int count) {
      if (uploadFails && file.endsWith("state.zip")) {
        throw new IllegalStateException("503 on a part");
      }
      super.write(bytes, from, count);
    }

    @Override
    public AbortableResult abort() {
      aborted = true;
      return null;
    }

    @Override
    public void close() throws IOException {
      if (!aborted) {
        Files.write(file, toByteArray());
      }
    }
  }
}
