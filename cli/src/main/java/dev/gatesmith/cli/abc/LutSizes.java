package dev.gatesmith.cli.abc;

import dev.gatesmith.circuit.run.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What Gatesmith makes of ABC's LUT library, whose lines give a size, an area and a delay.
 *
 * @param inputs the size to map to
 * @param isUniform whether that is all the library says
 */
record LutSizes(int inputs, boolean isUniform) {
  private static final int MOST_INPUTS = 8;

  /**
   * The mapper counts every LUT as one, so it stops below the first size that costs double: an FPGA
   * builds that one from two smaller LUTs and a multiplexer.
   */
  static LutSizes read(Path file) {
    List<Double> areas = areas(file);
    if (areas.size() < 2) {
      throw BadInputException.in(file, "has no LUT of two inputs or more");
    }
    int inputs = 2;
    while (inputs < Math.min(areas.size(), MOST_INPUTS)
        && areas.get(inputs) < 2 * Math.max(Double.MIN_VALUE, areas.get(inputs - 1))) {
      inputs++;
    }
    return new LutSizes(inputs, inputs == areas.size() && areas.stream().distinct().count() == 1);
  }

  private static List<Double> areas(Path file) {
    var areas = new ArrayList<Double>();
    List<String> lines = ScriptText.lines(file);
    for (int i = 0; i < lines.size(); i++) {
      String[] words = lines.get(i).strip().split("\\s+", -1);
      if (words[0].isEmpty() || words[0].startsWith("#")) {
        continue;
      }
      String size = Integer.toString(areas.size() + 1);
      if (words.length < 2 || !words[0].equals(size) || !words[1].matches("\\d+(\\.\\d*)?")) {
        throw BadInputException.at(file, i + 1, "expected the size " + size + " and its area");
      }
      areas.add(Double.parseDouble(words[1]));
    }
    return areas;
  }
}
