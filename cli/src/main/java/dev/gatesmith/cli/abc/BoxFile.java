package dev.gatesmith.cli.abc;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.xaiger.Xaiger;
import dev.gatesmith.mapper.lut.PortTiming;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;

/**
 * ABC's box library. A box is a line {@code name id white inputs outputs}, and then for each output
 * a line with the delay from each input, or {@code -} where there is no path.
 */
final class BoxFile {
  /** A missing arc is NaN. */
  private record Entry(int inputs, List<List<Double>> delays) {}

  private final Path file;
  private final List<String> lines;
  private final Map<Integer, Entry> entries = new HashMap<>();
  private int line;

  private BoxFile(Path file) {
    this.file = file;
    lines = ScriptText.lines(file, ScriptText.MAX_LIBRARY_MEGABYTES);
  }

  static BoxFile read(Path file) {
    var boxes = new BoxFile(file);
    for (String[] words = boxes.nextLine(); words.length > 0; words = boxes.nextLine()) {
      boxes.readBox(words);
    }
    return boxes;
  }

  /** The timing of each instance, with its delays passed through {@code scale}. */
  List<PortTiming.Box> timingOf(List<Xaiger.Box> instances, DoubleToIntFunction scale) {
    var byId = new HashMap<Integer, PortTiming.Box>();
    var boxes = new ArrayList<PortTiming.Box>();
    for (Xaiger.Box instance : instances) {
      Entry entry = entries.get(instance.id());
      if (entry == null
          || entry.inputs() != instance.inputs()
          || entry.delays().size() != instance.outputs()) {
        throw BadInputException.in(
            file,
            "has no box %s with %s inputs and %s outputs, which the logic uses"
                .formatted(instance.id(), instance.inputs(), instance.outputs()));
      }
      boxes.add(byId.computeIfAbsent(instance.id(), id -> scaled(entry, scale)));
    }
    return boxes;
  }

  private static PortTiming.Box scaled(Entry entry, DoubleToIntFunction scale) {
    var rows = new ArrayList<List<Integer>>();
    for (List<Double> row : entry.delays()) {
      rows.add(row.stream().map(d -> d.isNaN() ? PortTiming.NO_ARC : scale.applyAsInt(d)).toList());
    }
    return new PortTiming.Box(entry.inputs(), rows);
  }

  private void readBox(String[] header) {
    if (!String.join(" ", header).matches("\\S+ \\d{1,9} [01] \\d{1,6} \\d{1,6}")) {
      throw error("expected a box: its name, id, 0 or 1, and its numbers of inputs and outputs");
    }
    var entry = new Entry(Integer.parseInt(header[3]), new ArrayList<>());
    if (entries.put(Integer.valueOf(header[1]), entry) != null) {
      throw error("the id " + header[1] + " is used twice");
    }
    for (int outputs = Integer.parseInt(header[4]); outputs > 0; outputs--) {
      entry.delays().add(entry.inputs() == 0 ? List.of() : readDelays(entry.inputs()));
    }
  }

  private List<Double> readDelays(int inputs) {
    var delays = new ArrayList<Double>();
    for (String word : nextLine()) {
      if (!word.matches("-|-?\\d{1,9}(\\.\\d*)?")) {
        throw error("expected a delay or '-', found " + Source.quote(word));
      }
      delays.add(word.equals("-") ? Double.NaN : Double.parseDouble(word));
    }
    if (delays.size() != inputs) {
      throw error("expected " + inputs + " delays, one for each input, found " + delays.size());
    }
    return delays;
  }

  /** The words of the next line that has any; none at the end. */
  private String[] nextLine() {
    String[] words = {};
    while (words.length == 0 && line < lines.size()) {
      words = ScriptText.words(lines.get(line++));
    }
    return words;
  }

  private BadInputException error(String cause) {
    return BadInputException.at(file, line, cause);
  }
}
