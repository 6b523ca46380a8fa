package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.mapping.evaluate.Benchmark;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Matcher;
import dev.gatesmith.mapper.match.Units;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * What prompts tell of the library and the training circuits. Both may be confidential, so no name
 * appears, areas and delays are relative to the inverter's, and every figure has one significant
 * digit.
 */
public final class Facts {
  /** The first eight bits of the truth tables of XOR and XNOR. */
  private static final Set<Long> XORS = Set.of(0x66L, 0x99L);

  /** The same for a multiplexer with its pins in any order, and then with an inverted output. */
  private static final Set<Long> MULTIPLEXERS =
      Set.of(0xCAL, 0xACL, 0xE2L, 0xB8L, 0xE4L, 0xD8L, 0x35L, 0x53L, 0x1DL, 0x47L, 0x1BL, 0x27L);

  private Facts() {}

  /** The library is the one that the operators choose from. */
  public static String of(CellLibrary library, List<Benchmark> circuits) {
    Units units = new Matcher(library).units();
    var text = new StringBuilder("The library's cells, with all figures rounded:\n\n");
    library.usableCells().stream()
        .filter(cell -> cell.inputCount() > 0)
        .collect(Collectors.groupingBy(LibraryCell::inputCount, TreeMap::new, Collectors.toList()))
        .forEach((inputs, cells) -> text.append(describe(inputs, cells, units)));
    text.append(
        "- XOR cells: %s; multiplexer cells: %s\n\nThe circuits, smallest first, rounded:\n\n"
            .formatted(has(library, 2, XORS), has(library, 3, MULTIPLEXERS)));
    circuits.forEach(circuit -> text.append(describe(circuit.graph())));
    return text.append('\n').toString();
  }

  private static String describe(int inputs, List<LibraryCell> cells, Units units) {
    return "- %s-input cells: %s of them, area %s, slowest pin's delay %s\n"
        .formatted(
            inputs,
            rounded(cells.size()),
            range(cells, cell -> cell.area() / units.area()),
            range(cells, cell -> cell.delays().stream().reduce(0.0, Math::max) / units.delay()));
  }

  private static String describe(SubjectGraph graph) {
    return "- %s nodes, %s levels, %s outputs, greatest fanout %s\n"
        .formatted(
            rounded(graph.choiceCount()),
            rounded(graph.mainStructure().depth()),
            rounded(graph.outputCount()),
            rounded(Arrays.stream(graph.fanoutCounts()).max().orElse(0)));
  }

  private static String has(CellLibrary library, int inputs, Set<Long> tables) {
    return library.usableCells().stream()
            .filter(cell -> cell.inputCount() == inputs)
            .anyMatch(cell -> tables.contains(LibraryCell.table(cell.cell())[0] & 0xFF))
        ? "yes"
        : "no";
  }

  private static String range(List<LibraryCell> cells, ToDoubleFunction<LibraryCell> figure) {
    DoubleSummaryStatistics figures = cells.stream().mapToDouble(figure).summaryStatistics();
    return rounded(figures.getMin()) + " to " + rounded(figures.getMax());
  }

  private static String rounded(double value) {
    return new BigDecimal(value, new MathContext(1)).toPlainString();
  }
}
