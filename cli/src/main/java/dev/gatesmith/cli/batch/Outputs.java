package dev.gatesmith.cli.batch;

import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Where results go.
 *
 * @param place what follows {@code -o}, where a final slash means a folder
 * @param format the format asked for, if any
 */
public record Outputs(Place place, Optional<CircuitFormat> format) {
  private static final String GZIP = ".gz";
  private static final String NOWHERE = "/dev/null";

  /** Whether results keep their inputs' file names, inside a folder. */
  public boolean isFolder(boolean isBatch) {
    String out = place.word();
    return !out.equals("-")
        && (isBatch
            || out.endsWith("/")
            || out.endsWith(File.separator)
            || Files.isDirectory(place.path()));
  }

  /** Gives each input its target, and refuses now whatever is sure to fail after the work. */
  public List<FileJob> plan(List<Input> inputs, boolean isBatch) {
    if (place.word().isEmpty()) {
      throw new BadInputException("-o: the name is empty");
    }
    if (isFolder(isBatch)) {
      return intoFolder(inputs, place.path());
    }
    if (isBatch) {
      throw new BadInputException("-o -: standard output takes one circuit; name a folder");
    }
    Path target = place.path();
    var job = new FileJob(inputs.get(0), target, formatOf(target));
    if (!job.isToStandardOutput()) {
      AtomicFile.requireWritable(target);
    }
    return List.of(job);
  }

  private List<FileJob> intoFolder(List<Input> inputs, Path folder) {
    if (!place.word().endsWith("/")
        && !Files.exists(folder)
        && CircuitFormat.of(folder).isPresent()) {
      throw BadInputException.in(
          folder, "looks like a file, but a folder or several inputs need a folder after -o");
    }
    var jobs = new ArrayList<FileJob>();
    var owners = new HashMap<Path, Input>();
    for (Input input : inputs) {
      if (input.isStandard()) {
        throw new BadInputException("-: standard input has no file name to keep in " + folder);
      }
      Path target = folder.resolve(resultName(input.path().getFileName()));
      Input rival = owners.put(target, input);
      if (rival != null) {
        throw BadInputException.in(
            target, "would hold the results of both " + rival.name() + " and " + input.name());
      }
      jobs.add(new FileJob(input, target, formatOf(target)));
    }
    AtomicFile.createFolder(folder);
    return jobs;
  }

  /** The input's name, with the extension of the format asked for. */
  private String resultName(Path file) {
    if (format.isEmpty() || format.equals(CircuitFormat.of(file))) {
      return file.toString();
    }
    String name = file.toString();
    String suffix = name.toLowerCase(Locale.ROOT).endsWith(GZIP) ? GZIP : "";
    String stem = name.substring(0, name.length() - suffix.length());
    if (CircuitFormat.of(file).isPresent()) {
      stem = stem.substring(0, stem.lastIndexOf('.'));
    }
    return stem + "." + format.get().extension() + suffix;
  }

  private CircuitFormat formatOf(Path target) {
    Optional<CircuitFormat> named = CircuitFormat.of(target);
    if (named.isPresent() && format.isPresent() && !named.equals(format)) {
      throw BadInputException.in(
          target,
          "the extension contradicts --format "
              + format.get().extension()
              + "; an input's format goes in --input-format");
    }
    if (target.toString().equals(NOWHERE)) {
      return format.orElse(CircuitFormat.AIGER);
    }
    String cause =
        target.equals(Input.STANDARD)
            ? "standard output needs --format, as in --format blif"
            : "the extension names no format; use one like .aig, .blif or .v, or give --format";
    return named.or(() -> format).orElseThrow(() -> BadInputException.in(target, cause));
  }
}
