package dev.gatesmith.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Csv;
import dev.gatesmith.corpus.sample.Sample;
import dev.gatesmith.corpus.sample.SampleMaker;
import dev.gatesmith.model.checkpoint.Json;
import dev.gatesmith.model.checkpoint.StoredBytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files of a corpus. A task's files are saved one by one, each whole or not at all, and the
 * last of them marks the task as done. So a run that was killed needs no other state.
 */
final class CorpusFolder {
  static final String MANIFEST = "corpus.json";
  static final String INDEX = "index.csv";
  static final String RECIPES = "synthesis_sequence.txt";

  private static final String ROWS = "rows";
  private static final String HEADER =
      "design,split,recipe,network,inputs,outputs,source_gates,source_depth,gates,inverters,depth,"
          + "luts,lut_depth,cells,area,delay,commands\n";
  private static final int MAX_ROWS_BYTES = 1 << 20;

  private final Path root;
  private final Manifest manifest;
  private final List<String> recipes;

  CorpusFolder(Path root, Manifest manifest, List<String> recipes) {
    this.root = root;
    this.manifest = manifest;
    this.recipes = recipes;
  }

  /** Refuses a folder that holds anything but the corpus that is to be resumed. Changes nothing. */
  void requireUsable(boolean resume) {
    Path file = root.resolve(MANIFEST);
    if (Files.exists(file)) {
      if (!resume) {
        throw BadInputException.in(
            root, "holds a corpus already; give --resume to go on with it, or use another folder");
      }
      manifest.requireContinues(Manifest.read(file), file);
    } else if (Files.isDirectory(root)
        && entries(root).stream().anyMatch(entry -> !nameOf(entry).startsWith("."))) {
      throw BadInputException.in(root, "is not empty, and holds no corpus; use another folder");
    }
  }

  /** Makes the folders, and clears away the temporary files of a run that was killed. */
  void prepare(boolean isComplete) {
    prepareFolder(root);
    if (!isComplete) {
      delete(root.resolve(INDEX));
    }
    AtomicFile.write(root.resolve(MANIFEST), (Json.write(manifest) + "\n").getBytes(UTF_8));
    AtomicFile.write(root.resolve(RECIPES), (String.join("\n", recipes) + "\n").getBytes(UTF_8));
    for (String design : manifest.designs().keySet()) {
      prepareFolder(root.resolve(design));
      prepareFolder(root.resolve(design).resolve(ROWS));
      manifest.networks().forEach(name -> prepareFolder(root.resolve(design).resolve(name)));
    }
  }

  boolean isDone(CorpusTask task) {
    return Files.exists(
        task.isSource()
            ? root.resolve(task.design().name()).resolve(SampleMaker.LAST_SOURCE_FILE)
            : rowsOf(task));
  }

  /** A sample that was withheld leaves nothing, so each resumed run tries it again. */
  void save(CorpusTask task, Sample sample) {
    Path folder = root.resolve(task.design().name());
    sample.files().forEach((name, bytes) -> AtomicFile.write(folder.resolve(name), bytes));
    if (!sample.rows().isEmpty()) {
      String rows =
          sample.rows().stream().map(row -> line(task, row)).collect(Collectors.joining());
      AtomicFile.write(rowsOf(task), rows.getBytes(UTF_8));
    }
  }

  /** Joins the rows of tasks that are done. */
  void writeIndex(List<CorpusTask> tasks) {
    AtomicFile.write(
        root.resolve(INDEX),
        out -> {
          out.write(HEADER.getBytes(UTF_8));
          for (CorpusTask task : tasks) {
            out.write(StoredBytes.read(rowsOf(task), MAX_ROWS_BYTES));
          }
        });
  }

  private Path rowsOf(CorpusTask task) {
    return root.resolve(task.design().name())
        .resolve(ROWS)
        .resolve("recipe_" + task.index() + ".csv");
  }

  private String line(CorpusTask task, Sample.Row row) {
    String name = task.design().name();
    Aig source = task.design().logic();
    Sample.Figures luts = row.luts();
    Sample.Figures cells = row.cells();
    return Csv.row(
        List.of(
            name,
            manifest.test().contains(name) ? "test" : "train",
            task.index(),
            row.network().word(),
            source.inputCount(),
            source.outputCount(),
            source.gateCount(),
            source.depth(),
            row.gates(),
            row.inverters(),
            row.depth(),
            luts == null ? "" : luts.gates(),
            luts == null ? "" : luts.depth(),
            cells == null ? "" : cells.gates(),
            cells == null ? "" : cells.area(),
            cells == null ? "" : cells.delay(),
            task.recipe()));
  }

  private static void prepareFolder(Path folder) {
    AtomicFile.createFolder(folder);
    entries(folder).stream()
        .filter(entry -> nameOf(entry).startsWith(".gatesmith-") && nameOf(entry).endsWith(".tmp"))
        .forEach(CorpusFolder::delete);
  }

  private static List<Path> entries(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing.toList();
    } catch (IOException | UncheckedIOException e) {
      throw BadInputException.in(folder, "cannot be listed");
    }
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw BadInputException.in(file, "cannot be deleted");
    }
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
