package dev.gatesmith.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;

/**
 * Moves a file onto a target that may exist, so that no failure loses either of them. Hadoop's own
 * overwriting rename is atomic only on HDFS; elsewhere it deletes the target first.
 */
record Replacement(FileSystem system, Path source, Path target) {
  private static final Set<String> HDFS_SCHEMES = Set.of("hdfs", "webhdfs", "swebhdfs");

  void run() throws IOException {
    String scheme = system.getUri().getScheme();
    if (scheme.equals("file") && system.rename(source, target)) {
      return;
    }
    if (HDFS_SCHEMES.contains(scheme)) {
      FileUtil.rename(system, source, target, Options.Rename.OVERWRITE);
    } else if (!system.exists(target)) {
      rename(source, target);
    } else if (system.hasPathCapability(target, CommonPathCapabilities.ABORTABLE_STREAM)) {
      uploadOverTarget();
    } else {
      swapThroughBackup();
    }
  }

  /** On such a store, as on S3, an upload replaces the object in one step when it is closed. */
  private void uploadOverTarget() throws IOException {
    try (InputStream in = system.open(source)) {
      FSDataOutputStream out = system.create(target, true);
      try {
        in.transferTo(out);
      } catch (IOException | RuntimeException e) {
        out.abort();
        throw e;
      }
      out.close();
    }
    discard(source);
  }

  /** The backup is named for the target, so that a user can find it after a crash. */
  private void swapThroughBackup() throws IOException {
    Path backup = target.suffix(source.getName() + ".old");
    try {
      rename(target, backup);
      rename(source, target);
    } catch (IOException | RuntimeException e) {
      if (restoreFrom(backup)) {
        throw e;
      }
      throw new IOException("the old file may now be " + backup + ", after: " + e.getMessage(), e);
    }
    discard(backup);
  }

  /** Whether the old file is at the target again. */
  private boolean restoreFrom(Path backup) {
    try {
      return system.exists(backup) ? system.rename(backup, target) : system.exists(target);
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  private void rename(Path from, Path to) throws IOException {
    if (!system.rename(from, to)) {
      throw new IOException("the file system refused to rename " + from.getName());
    }
  }

  private void discard(Path spare) {
    try {
      system.delete(spare, false);
    } catch (IOException e) {
      // The target is complete, so a spare copy that stays behind is no failure.
    }
  }
}
