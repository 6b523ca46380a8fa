package dev.gatesmith.cli.page;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Gathers a run's sections, to write them as one file that needs no other and no network. */
public final class Page {
  /** A browser draws a few hundred charts at ease. */
  private static final int MAX_SECTIONS = 100;

  private final Path file;
  private final List<Section> sections = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private int leftOut;

  /** Refuses now a file that could not be written after the work. */
  public Page(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".html") && !name.endsWith(".htm")) {
      throw new BadInputException("--report: '" + file + "' does not end in .html");
    }
    AtomicFile.requireWritable(file);
    this.file = file;
  }

  public synchronized void add(Section section) {
    if (sections.size() < MAX_SECTIONS) {
      sections.add(section);
    } else {
      leftOut++;
    }
  }

  public synchronized void addFailure(String message) {
    failures.add(message);
  }

  /**
   * Writes what has been added. A run without any result leaves an earlier page as it was.
   *
   * @param overview comes before the sections
   */
  public synchronized void write(String task, List<Figure> overview) {
    if (sections.isEmpty()) {
      return;
    }
    var all = new ArrayList<>(sections);
    var notes = new ArrayList<>(failures);
    if (leftOut > 0) {
      notes.add("The first " + MAX_SECTIONS + " circuits are shown in full, and all in the table.");
    }
    if (!overview.isEmpty() || !notes.isEmpty()) {
      all.add(0, new Section("All files", List.of(), notes, overview));
    }
    AtomicFile.write(file, Template.fill("gatesmith " + task, all));
  }
}
