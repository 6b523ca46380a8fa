package dev.gatesmith.cli.batch;

import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.circuit.run.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The files that a command line names, with each folder replaced by the circuits directly in it.
 *
 * @param isBatch whether a folder or several inputs were named, however many files that makes
 * @param notes which files were skipped
 */
public record Inputs(List<Path> files, boolean isBatch, List<String> notes) {
  public static Inputs of(List<Path> named) {
    Input.requireStandardOnce(named);
    var files = new ArrayList<Path>();
    var notes = new ArrayList<String>();
    boolean isBatch = named.size() > 1;
    for (Path path : named) {
      // Java reads an empty path as the current folder, but it usually means an unset shell
      // variable.
      if (path.toString().isEmpty()) {
        throw new BadInputException("an input's name is empty");
      }
      if (!path.equals(Input.STANDARD) && Files.isDirectory(path)) {
        files.addAll(circuitsIn(path, notes));
        isBatch = true;
      } else {
        files.add(path);
      }
    }
    if (files.isEmpty()) {
      throw BadInputException.in(named.get(0), "no file in this folder has a circuit's extension");
    }
    return new Inputs(files, isBatch, notes);
  }

  private static List<Path> circuitsIn(Path folder, List<String> notes) {
    var circuits = new ArrayList<Path>();
    var others = new ArrayList<Path>();
    for (Path entry : visibleEntries(folder)) {
      boolean isCircuit = CircuitFormat.of(entry).filter(CircuitFormat::isReadable).isPresent();
      (isCircuit && !Files.isDirectory(entry) ? circuits : others).add(entry);
    }
    if (!others.isEmpty()) {
      String more = others.size() > 1 ? " and " + (others.size() - 1) + " more" : "";
      notes.add(
          folder + ": passed over " + others.get(0).getFileName() + more + " (not circuit files)");
    } else if (circuits.isEmpty()) {
      notes.add(folder + ": the folder is empty");
    }
    return circuits;
  }

  /** A folder's files and folders in the order of their names, without the hidden ones. */
  public static List<Path> visibleEntries(Path folder) {
    var entries = new ArrayList<Path>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      for (Path entry : listing) {
        if (!entry.getFileName().toString().startsWith(".")) {
          entries.add(entry);
        }
      }
    } catch (AccessDeniedException e) {
      throw BadInputException.in(folder, "no permission to list it");
    } catch (IOException | DirectoryIteratorException e) {
      throw BadInputException.in(folder, "cannot be listed: " + e.getMessage());
    }
    Collections.sort(entries);
    return entries;
  }
}
