package dev.gatesmith.circuit.run;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file beside its target and renames it, so that the target is either whole or as it was.
 *
 * <p>A symbolic link is followed and stays a link. A device or a pipe is written in place, since a
 * rename would destroy it. A replaced file keeps its permissions; a new one gets the user's
 * default. Every failure is a {@link BadInputException} that names the target and the cause. If the
 * rename itself fails, the temporary file stays, and the message names it.
 */
public final class AtomicFile {
  private static final int MAX_LINKS = 40;

  /** Produces a file's bytes. The stream is buffered, and is closed by the caller. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Refuses a target that {@link #write} would refuse. Call it before long work. */
  public static void requireWritable(Path target) {
    try {
      requireReplaceable(target);
      if (!isStream(target)) {
        Files.delete(createBeside(followLinks(target)));
      }
    } catch (IOException e) {
      throw cannotWrite(target, e);
    }
  }

  /** Whether writing one path would replace the other, by whatever links. */
  public static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  /** Creates a folder and its parents where they are missing, and checks that it takes files. */
  public static void createFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.delete(createBeside(folder.resolve("probe")));
    } catch (FileAlreadyExistsException e) {
      throw BadInputException.in(folder, "is a file, but a folder is needed here");
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  public static void write(Path target, byte[] bytes) {
    write(target, out -> out.write(bytes));
  }

  /** Whatever {@code content} throws leaves the target as it was. */
  public static void write(Path target, Content content) {
    try {
      requireReplaceable(target);
      if (isStream(target)) {
        try (var out = new BufferedOutputStream(Files.newOutputStream(target, WRITE, APPEND))) {
          content.writeTo(out);
        }
      } else {
        replace(followLinks(target), content);
      }
    } catch (IOException e) {
      throw cannotWrite(target, e);
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    Path aside = writeBeside(file, content);
    try {
      Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // Where a move takes several steps, as on an object store, this may be the only copy left.
      throw Files.notExists(aside)
          ? e
          : new IOException(causeOf(e) + "; the new content is kept as " + aside, e);
    }
  }

  /** Returns a complete temporary file, or throws and leaves none. */
  private static Path writeBeside(Path file, Content content) throws IOException {
    boolean existed = Files.exists(file);
    Path aside = createBeside(file);
    try (OutputStream raw = open(aside)) {
      if (existed) {
        copyPermissions(file, aside);
      }
      var out = new BufferedOutputStream(raw);
      content.writeTo(out);
      out.flush();
      // Waiting for the disk is slow, and only a replaced file has anything to lose in a crash.
      if (existed && raw instanceof FileOutputStream local && local.getFD().valid()) {
        local.getFD().sync();
      }
    } catch (IOException | RuntimeException | Error e) {
      try {
        Files.deleteIfExists(aside);
      } catch (IOException second) {
        e.addSuppressed(second);
      }
      throw e;
    }
    return aside;
  }

  private static OutputStream open(Path file) throws IOException {
    return file.getFileSystem().equals(FileSystems.getDefault())
        ? new FileOutputStream(file.toFile())
        : Files.newOutputStream(file);
  }

  private static void requireReplaceable(Path target) {
    if (Files.isDirectory(target)) {
      throw BadInputException.in(target, "cannot write: it is a folder");
    }
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw BadInputException.in(target, "cannot write: the file is read-only");
    }
  }

  /** A device, a pipe, or an open descriptor that the shell may have pointed at a plain file. */
  private static boolean isStream(Path target) {
    return (Files.exists(target) && !Files.isRegularFile(target))
        || target.startsWith("/dev/stdout")
        || target.startsWith("/dev/stderr")
        || target.startsWith("/dev/fd");
  }

  /** Unlike {@link Path#toRealPath}, this also follows a link to a file that is yet to be made. */
  private static Path followLinks(Path target) throws IOException {
    Path file = target;
    for (int links = 0; Files.isSymbolicLink(file); links++) {
      if (links == MAX_LINKS) {
        throw new IOException("its symbolic links form a loop");
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return file;
  }

  private static Path createBeside(Path file) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path aside = file.resolveSibling(".gatesmith-" + unique + ".tmp");
    Files.newByteChannel(aside, CREATE_NEW, WRITE).close();
    return aside;
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    var view = Files.getFileAttributeView(from, PosixFileAttributeView.class);
    if (view != null) {
      var permissions = view.readAttributes().permissions();
      // Some network and FAT volumes give all files one mode, and refuse any attempt to set it.
      if (!permissions.equals(Files.getPosixFilePermissions(to))) {
        Files.setPosixFilePermissions(to, permissions);
      }
    }
  }

  private static BadInputException cannotWrite(Path target, IOException failure) {
    return BadInputException.in(target, "cannot write: " + causeOf(failure));
  }

  private static String causeOf(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "its folder does not exist";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileSystemException e && e.getReason() != null) {
      return e.getReason();
    }
    return Objects.requireNonNullElse(failure.getMessage(), "input/output error");
  }
}
