package dev.gatesmith.agents.mapping.folder;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps two runs from writing one folder. The operating system releases it if a run is killed. */
public final class FolderLock implements AutoCloseable {
  static final String NAME = ".lock";

  private final FileChannel channel;

  /** Creates the folder if it is missing. */
  public FolderLock(Path folder) {
    AtomicFile.createFolder(folder);
    try {
      channel =
          FileChannel.open(
              folder.resolve(NAME),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              LinkOption.NOFOLLOW_LINKS);
    } catch (IOException e) {
      throw BadInputException.in(folder.resolve(NAME), "cannot be written");
    }
    if (isTaken()) {
      close();
      throw BadInputException.in(folder, "is in use by another run");
    }
  }

  /** A file system without locks is used without one. */
  private boolean isTaken() {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
