package dev.gatesmith.agents.mapping.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.gatesmith.agents.mapping.program.EvolveBlock;
import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads and writes a run's files. Each is written atomically, and after the files that it refers
 * to, so a run that is killed can be resumed.
 */
public final class RunFolder {
  private static final String MANIFEST = "run.json";
  private static final String BEST = "best";
  private static final long MAX_FILE_BYTES = 1 << 26;

  private final Path root;

  public RunFolder(Path root) {
    this.root = root;
  }

  /** The name, within the folder, of one of an iteration's files. */
  public static String fileOf(int iteration, String name) {
    return String.format(Locale.ROOT, "iterations/%04d/%s", iteration, name);
  }

  public Path root() {
    return root;
  }

  /** Refuses a folder that holds anything but what a run writes before its run.json. */
  public void requireUnused() {
    if (Files.exists(root.resolve(MANIFEST))) {
      throw BadInputException.in(root, "already holds a run: resume it, or name another folder");
    }
    List<String> names = namesIn(root);
    boolean hasOnlyFirstFiles =
        names.contains(FolderLock.NAME)
            && Set.of(FolderLock.NAME, Candidate.START, BEST).containsAll(names);
    if (!names.isEmpty() && !hasOnlyFirstFiles) {
      throw BadInputException.in(root, "is not empty, and a run needs a folder of its own");
    }
  }

  public Manifest manifest() {
    if (!Files.isDirectory(root)) {
      throw BadInputException.in(root, "is no run folder: there is no such folder");
    }
    int format = format();
    if (format < 1 || format > Manifest.FORMAT) {
      throw BadInputException.in(
          root.resolve(MANIFEST),
          "has format " + format + ", and this version reads formats 1 to " + Manifest.FORMAT);
    }
    return read(MANIFEST, Manifest.class).orElseThrow();
  }

  public Program start() {
    return program(Candidate.START);
  }

  public Program best() {
    return program(BEST);
  }

  public void begin(Manifest manifest, Program start) {
    writeProgram(Candidate.START, start, manifest);
    writeProgram(BEST, start, manifest);
    writeManifest(manifest);
  }

  public void writeManifest(Manifest manifest) {
    write(MANIFEST, manifest);
  }

  public void writeBest(Program program) {
    writeProgram(BEST, program, manifest());
  }

  /** The iterations that have at least a plan. */
  public int iterationsBegun() {
    int count = 0;
    while (Files.exists(root.resolve(fileOf(count + 1, "plan.json")))) {
      count++;
    }
    return count;
  }

  /** The names of the files with this suffix, in all iterations. */
  public List<String> iterationFiles(String ending) {
    var files = new ArrayList<String>();
    for (int iteration = iterationsBegun() + 1; iteration > 0; iteration--) {
      for (String name : namesIn(root.resolve(fileOf(iteration, "")))) {
        if (name.endsWith(ending)) {
          files.add(fileOf(iteration, name));
        }
      }
    }
    return files;
  }

  /** Writes {@code name}.java, and {@code name}.diff against the parent's source. */
  public void writeSource(String name, Operator operator, String before, String after) {
    List<String> lines = before.lines().toList();
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            operator.fileName(),
            operator.fileName(),
            lines,
            DiffUtils.diff(lines, after.lines().toList()),
            2);
    writeText(name + ".java", after);
    writeText(name + ".diff", String.join("\n", diff) + "\n");
  }

  public Optional<String> readSource(String name) {
    Optional<String> source = readText(name);
    if (source.isPresent() && source.get().length() > Program.MAX_SOURCE_LENGTH) {
      throw BadInputException.in(
          root.resolve(name), "is longer than " + Program.MAX_SOURCE_LENGTH + " characters");
    }
    if (source.isPresent() && EvolveBlock.find(source.get()).isEmpty()) {
      throw BadInputException.in(root.resolve(name), "needs one pair of EVOLVE-BLOCK markers");
    }
    return source;
  }

  public <T> Optional<T> read(String name, Class<T> type) {
    Path file = root.resolve(name);
    Optional<String> text = readText(name);
    if (text.isPresent() && FormatOne.differs(type) && format() == 1) {
      text =
          text.map(
              old -> RunJson.print(FormatOne.upgraded(RunJson.parse(file, old, JsonNode.class))));
    }
    return text.map(json -> RunJson.parse(file, json, type));
  }

  public Optional<String> readText(String name) {
    Path file = root.resolve(name);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw BadInputException.in(file, "is too large for a file of a run");
      }
      return Optional.of(new String(Files.readAllBytes(file), UTF_8));
    } catch (IOException e) {
      throw BadInputException.in(file, "cannot be read");
    }
  }

  public void write(String name, Object value) {
    writeText(name, RunJson.print(value));
  }

  /** Refuses to write through a symbolic link, because the folder may come from someone else. */
  public void writeText(String name, String text) {
    Path file = root;
    for (String part : name.split("/", -1)) {
      if (!Files.isDirectory(file)) {
        AtomicFile.createFolder(file);
      }
      file = file.resolve(part);
      if (Files.isSymbolicLink(file)) {
        throw BadInputException.in(file, "is a symbolic link, which a run folder may not hold");
      }
    }
    if (!readText(name).equals(Optional.of(text))) {
      AtomicFile.write(file, text.getBytes(UTF_8));
    }
  }

  private static List<String> namesIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    } catch (IOException e) {
      throw BadInputException.in(folder, "cannot be read");
    }
  }

  private int format() {
    return read(MANIFEST, JsonNode.class)
        .orElseThrow(() -> BadInputException.in(root, "is no run folder: it has no " + MANIFEST))
        .path("format")
        .asInt();
  }

  /** An operator that the run does not evolve, as RankCut in format 1, is the plain one. */
  private Program program(String folder) {
    Manifest manifest = manifest();
    var sources = new EnumMap<Operator, String>(Program.plain().sources());
    for (Operator operator : manifest.settings().operators()) {
      String name = folder + "/" + operator.fileName();
      sources.put(
          operator,
          readSource(name)
              .orElseThrow(() -> BadInputException.in(root.resolve(name), "is missing")));
    }
    return new Program(
        sources,
        manifest.areaFlowRounds(),
        manifest.exactAreaRounds(),
        manifest.settings().delayPrice());
  }

  private void writeProgram(String folder, Program program, Manifest manifest) {
    for (Operator operator : manifest.settings().operators()) {
      writeText(folder + "/" + operator.fileName(), program.source(operator));
    }
  }
}
