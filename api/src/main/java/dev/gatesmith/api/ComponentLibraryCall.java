package dev.gatesmith.api;

import dev.gatesmith.approx.components.ComponentHeader;
import dev.gatesmith.approx.components.library.LibraryBuilder;
import dev.gatesmith.approx.components.library.LibraryRequest;
import dev.gatesmith.approx.problem.Technology;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.search.optimize.OptimizerEffort;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One call that makes a library of components, or adds to one. */
record ComponentLibraryCall(
    List<Kind> kinds, List<String> skippedKinds, Path csv, List<String> notes)
    implements ComponentLibraryResult {

  static ComponentLibraryResult of(Path folder, ComponentLibraryOptions options, RunOptions run) {
    var notes = new LinkedHashSet<String>();
    var builder = new LibraryBuilder(folder, request(options, run), notes::add);
    List<Kind> kinds =
        builder.build(run::startBudget, (done, kind) -> run.report(done, kind.toString())).stream()
            .map(ComponentLibraryCall::shown)
            .toList();
    List<String> skipped =
        builder.kinds().stream().skip(kinds.size()).map(Object::toString).toList();
    return new ComponentLibraryCall(kinds, skipped, builder.csv(), List.copyOf(notes));
  }

  private static LibraryRequest request(ComponentLibraryOptions options, RunOptions run) {
    return new LibraryRequest(
        options.kinds,
        options.imports,
        options.reading.internal(),
        costModel(options.mapping),
        options.vectors,
        new LibraryRequest.Search(
            options.metrics.stream().map(ErrorMetric::internal).toList(),
            options.points,
            OptimizerEffort.valueOf(options.effort.name()),
            run.seed(),
            run.workers()),
        options.keep,
        options.formats.stream().sorted().flatMap(format -> format.export().stream()).toList());
  }

  private static LibraryRequest.CostModel costModel(@Nullable MapOptions mapping) {
    if (mapping == null) {
      return LibraryRequest.CostModel.GATES;
    }
    Function<Design, Optional<Technology>> technology =
        ports -> Optional.of(new MappingTarget(ports, mapping));
    return mapping.library == null
        ? new LibraryRequest.CostModel(
            "luts", "LUTs of " + mapping.lutInputs + " inputs", technology)
        : new LibraryRequest.CostModel(
            "area",
            "area in the cells with the checksum " + mapping.library.internal().fingerprint(),
            technology);
  }

  private static Kind shown(LibraryBuilder.Outcome outcome) {
    return new ShownKind(
        outcome.kind().toString(),
        outcome.metrics().stream().map(ErrorMetric::of).toList(),
        outcome.kept().stream().map(ComponentLibraryCall::shown).toList(),
        outcome.dropped().stream().map(ComponentLibraryCall::shown).toList(),
        outcome.added(),
        outcome.removed());
  }

  private static Component shown(LibraryBuilder.Entry entry) {
    ComponentHeader header = entry.header();
    var figures = new EnumMap<ErrorMetric, ErrorFigure>(ErrorMetric.class);
    header
        .errors()
        .forEach(
            (metric, figure) ->
                figures.put(ErrorMetric.of(metric), NamedFigure.of(figure, List.of(), false)));
    return new ShownComponent(
        header.name(),
        header.source(),
        entry.file(),
        header.gates(),
        header.depth(),
        header.area(),
        header.delay(),
        Collections.unmodifiableMap(figures));
  }

  private record ShownKind(
      String name,
      List<ErrorMetric> metrics,
      List<Component> components,
      List<Component> dropped,
      int addedCount,
      int removedCount)
      implements Kind {}

  private record ShownComponent(
      String name,
      String source,
      Path file,
      int gateCount,
      int depth,
      double area,
      double delay,
      Map<ErrorMetric, ErrorFigure> figures)
      implements Component {}
}
