package dev.gatesmith.cli.abc;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.mapper.lut.LutLibrary;
import dev.gatesmith.mapper.lut.LutMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * ABC's LUT library. Each line gives a size, an area, and a delay for each pin or one for all.
 *
 * @param rows for each size from 1 up, the area and then the delays
 */
record LutFile(List<List<Double>> rows) {
  private static final String NUMBER = "\\d{1,6}(\\.\\d*)?";

  /** Times are whole numbers in the mapper, so fractions are counted in hundredths. */
  private static final int FRACTION_SCALE = 100;

  static LutFile read(Path file) {
    var rows = new ArrayList<List<Double>>();
    List<String> lines = ScriptText.lines(file);
    for (int i = 0; i < lines.size(); i++) {
      String[] words = ScriptText.words(lines.get(i));
      if (words.length == 0) {
        continue;
      }
      int size = rows.size() + 1;
      if (words.length < 2
          || !words[0].equals(Integer.toString(size))
          || !words[1].matches(NUMBER)) {
        throw BadInputException.at(file, i + 1, "expected the size " + size + " and its area");
      }
      if (words.length > size + 2 || !Arrays.stream(words).allMatch(word -> word.matches(NUMBER))) {
        throw BadInputException.at(
            file, i + 1, "expected at most one delay for each pin, from 0 to 999999");
      }
      rows.add(Arrays.stream(words).skip(1).map(Double::valueOf).toList());
    }
    if (rows.size() < LutMapper.MIN_INPUTS) {
      throw BadInputException.in(file, "has no LUT of two inputs or more");
    }
    return new LutFile(rows);
  }

  /**
   * The size to map to if every LUT counts as one. It is the last before a size that costs double,
   * which an FPGA builds from two smaller LUTs and a multiplexer.
   */
  int plainInputs() {
    int inputs = LutMapper.MIN_INPUTS;
    while (inputs < Math.min(rows.size(), LutMapper.MAX_INPUTS)
        && area(inputs + 1) < 2 * Math.max(Double.MIN_VALUE, area(inputs))) {
      inputs++;
    }
    return inputs;
  }

  /** Whether {@link #plainInputs} is all that the areas say. */
  boolean hasEqualAreas() {
    return plainInputs() == rows.size() && rows.stream().allMatch(row -> row.get(0) == area(1));
  }

  /** The mapper's time units in one of the file's. */
  int timeScale() {
    boolean isWhole = rows.stream().flatMap(row -> row.stream().skip(1)).allMatch(d -> d % 1 == 0);
    return isWhole ? 1 : FRACTION_SCALE;
  }

  /** A time in the mapper's units, held to the range that it supports. */
  int scaled(double time) {
    return (int) Math.max(0, Math.min(LutLibrary.MAX_DELAY, Math.round(time * timeScale())));
  }

  /** A pin without a delay is as slow as the one before, and a LUT without any has delay 1. */
  LutLibrary library(int maxInputs) {
    var sizes = new ArrayList<LutLibrary.Size>();
    for (List<Double> row : rows.subList(0, maxInputs)) {
      var delays = new ArrayList<Integer>();
      double delay = row.size() == 1 ? 1 : 0;
      for (int pin = 1; pin <= sizes.size() + 1; pin++) {
        delay = Math.max(delay, pin < row.size() ? row.get(pin) : 0);
        delays.add(scaled(delay));
      }
      sizes.add(new LutLibrary.Size(row.get(0), delays));
    }
    return new LutLibrary(sizes);
  }

  private double area(int size) {
    return rows.get(size - 1).get(0);
  }
}
