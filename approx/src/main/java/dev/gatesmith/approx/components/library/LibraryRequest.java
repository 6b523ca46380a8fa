package dev.gatesmith.approx.components.library;

import dev.gatesmith.approx.components.ComponentKind;
import dev.gatesmith.approx.components.export.ExportFormat;
import dev.gatesmith.approx.problem.Technology;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.formats.ReadOptions;
import dev.gatesmith.search.optimize.OptimizerEffort;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.VectorFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a library should get.
 *
 * @param kinds those to search for
 * @param imports files and folders of circuits to measure
 * @param vectors the distribution of the means; without it, every input is as likely
 * @param keep the most components of one kind
 */
public record LibraryRequest(
    List<ComponentKind> kinds,
    List<Path> imports,
    ReadOptions reading,
    CostModel cost,
    Optional<VectorFile> vectors,
    Search search,
    int keep,
    List<ExportFormat> exports) {

  /**
   * What a component's area counts.
   *
   * @param heading of its column in the table
   * @param description differs between any two models whose figures could
   * @param technology for a module with some ports; empty where the cost is gates
   */
  public record CostModel(
      String heading, String description, Function<Design, Optional<Technology>> technology) {
    public static final CostModel GATES = new CostModel("area", "gates", ports -> Optional.empty());
  }

  /**
   * How to search.
   *
   * @param metrics the errors of the Pareto set, each of which can be bounded
   * @param points how many bounds each metric gets
   * @param effort the counted work, where there is no deadline
   */
  public record Search(
      List<Metric> metrics, int points, OptimizerEffort effort, long seed, Workers workers) {}
}
