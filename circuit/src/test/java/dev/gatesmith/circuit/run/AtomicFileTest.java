package dev.gatesmith.circuit.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  private static final byte[] NEW = "new".getBytes(StandardCharsets.UTF_8);

  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path target = Files.writeString(folder.resolve("out"), "old");
    AtomicFile.Content fullDisk =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.write(target, fullDisk))
        .isInstanceOf(BadInputException.class)
        .hasMessage(target + ": cannot write: No space left on device");
    assertThat(target).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  void aFailedRenameKeepsTheNewContentAndSaysWhere() throws IOException {
    Path target = folder.resolve("out");
    AtomicFile.Content blockingItsTarget =
        out -> {
          out.write(NEW);
          Files.createDirectories(target.resolve("obstacle"));
        };
    var refusal = assertThatThrownBy(() -> AtomicFile.write(target, blockingItsTarget));
    try (var kept = Files.newDirectoryStream(folder, "*.tmp")) {
      Path aside = kept.iterator().next();
      assertThat(aside).hasContent("new");
      refusal.hasMessageEndingWith("the new content is kept as " + aside);
    }
  }

  @Test
  void aReplacedFileKeepsItsPermissionsAndANewOneGetsTheDefault() throws IOException {
    Path plain = Files.writeString(folder.resolve("plain"), "old");
    AtomicFile.write(folder.resolve("fresh"), NEW);
    assertThat(Files.getPosixFilePermissions(folder.resolve("fresh")))
        .isEqualTo(Files.getPosixFilePermissions(plain));

    var ownerOnly = PosixFilePermissions.fromString("rw-------");
    AtomicFile.write(Files.setPosixFilePermissions(plain, ownerOnly), NEW);
    assertThat(plain).hasContent("new");
    assertThat(Files.getPosixFilePermissions(plain)).isEqualTo(ownerOnly);
  }

  @Test
  void aLinkStaysALinkEvenBeforeItsFileExists() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
    AtomicFile.write(link, NEW);
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("real")).hasContent("new");
  }

  @Test
  void aTargetThatCannotBeWrittenIsRefusedWithTheCause() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> AtomicFile.requireWritable(loop)).hasMessageContaining("a loop");
    assertThatThrownBy(() -> AtomicFile.requireWritable(folder)).hasMessageContaining("a folder");
    assertThatThrownBy(() -> AtomicFile.requireWritable(folder.resolve("missing/out")))
        .hasMessageContaining("its folder does not exist");
    assertThatThrownBy(() -> AtomicFile.createFolder(Files.createFile(folder.resolve("file"))))
        .hasMessageContaining("a folder is needed");
  }

  @Test
  void checkingATargetLeavesNoTrace() {
    AtomicFile.requireWritable(folder.resolve("out"));
    assertThat(folder).isEmptyDirectory();
  }
}
