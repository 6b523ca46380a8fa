package dev.gatesmith.circuit.mount;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;

/**
 * Files that are read and written from start to end. A path is given as the user spelled it, and a
 * missing one is a {@link java.nio.file.NoSuchFileException}.
 */
public interface Storage {
  /** What is known about a file or a folder without opening it. */
  record Entry(boolean isFolder, long size, boolean isWritable) implements Serializable {}

  Entry entry(String path) throws IOException;

  /** The names in a folder. */
  List<String> list(String folder) throws IOException;

  InputStream open(String file) throws IOException;

  /** Replaces the file if there is one. */
  OutputStream create(String file) throws IOException;

  /** Creates the missing parents too. */
  void createFolder(String folder) throws IOException;

  void delete(String path) throws IOException;

  /** Replaces the target, in one step where the storage can. A failure must lose neither file. */
  void rename(String from, String to) throws IOException;
}
