package dev.gatesmith.api;

import dev.gatesmith.approx.components.ComponentKind;
import dev.gatesmith.verify.error.VectorFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a library of approximate adders and multipliers should get. Immutable: each {@code with}
 * method returns a changed copy.
 */
public final class ComponentLibraryOptions extends Options<ComponentLibraryOptions> {
  private static final int MOST_POINTS = 1000;

  List<ComponentKind> kinds = List.of();
  List<Path> imports = List.of();
  ReadOptions reading = ReadOptions.defaults();
  List<ErrorMetric> metrics = List.of(ErrorMetric.WCE, ErrorMetric.MED);
  int points = 16;
  int keep = Integer.MAX_VALUE;
  Set<ComponentFormat> formats = Set.of(ComponentFormat.VERILOG, ComponentFormat.C);
  Optional<VectorFile> vectors = Optional.empty();
  @Nullable MapOptions mapping;
  Effort effort = Effort.DEFAULT;

  private ComponentLibraryOptions() {}

  /**
   * The fronts of {@code wce} and {@code med} in gates, with 16 points each, as Verilog and C.
   * Without kinds or imports, the components that the folder holds are thinned and exported.
   */
  public static ComponentLibraryOptions defaults() {
    return new ComponentLibraryOptions();
  }

  /** The kinds to search for, named like {@code add8u}, {@code add8se} or {@code mul8x4s}. */
  public ComponentLibraryOptions withKinds(List<String> names) {
    List<ComponentKind> parsed =
        GatesmithException.translating(
            () -> names.stream().map(ComponentKind::parse).distinct().toList());
    return with(copy -> copy.kinds = parsed);
  }

  /** Circuit files to measure and merge, and folders that are searched for them at any depth. */
  public ComponentLibraryOptions withImports(List<Path> paths, ReadOptions how) {
    return with(
        copy -> {
          copy.imports = List.copyOf(paths);
          copy.reading = how;
        });
  }

  /** A component is kept if no other beats it in area, delay and one of these errors together. */
  public ComponentLibraryOptions withMetrics(List<ErrorMetric> given) {
    if (given.isEmpty()) {
      throw GatesmithException.badInput("at least one metric is needed");
    }
    for (ErrorMetric metric : List.of(ErrorMetric.BIAS, ErrorMetric.WCRE)) {
      if (given.contains(metric)) {
        throw GatesmithException.badInput(
            metric.internal().word() + " is measured, but a library cannot be made for it");
      }
    }
    return with(copy -> copy.metrics = given.stream().distinct().toList());
  }

  /** How many bounds the search takes for each metric, in geometric steps. */
  public ComponentLibraryOptions withPoints(int count) {
    if (count < 1 || count > MOST_POINTS) {
      throw GatesmithException.badInput(
          "the points must be from 1 to " + MOST_POINTS + ", not " + count);
    }
    return with(copy -> copy.points = count);
  }

  /** Thins each kind to that many components, spread along the front, with an exact one first. */
  public ComponentLibraryOptions withKeep(int count) {
    if (count < 1) {
      throw GatesmithException.badInput("at least one component must be kept, not " + count);
    }
    return with(copy -> copy.keep = count);
  }

  /** The files to write for each component, in place of Verilog and C. */
  public ComponentLibraryOptions withFormats(Set<ComponentFormat> given) {
    return with(copy -> copy.formats = Set.copyOf(given));
  }

  /** Takes the means over the vectors of a file, as {@link ErrorOptions#withVectors} does. */
  public ComponentLibraryOptions withVectors(Path file) {
    VectorFile read = GatesmithException.translating(() -> VectorFile.read(file));
    return with(copy -> copy.vectors = Optional.of(read));
  }

  /** Measures area and delay in a library's cells, in place of gates or LUTs. */
  public ComponentLibraryOptions withCells(Library library) {
    return with(copy -> copy.mapping = MapOptions.cells(library));
  }

  /** Measures them in LUTs of at most 2 to 8 inputs, and in their levels. */
  public ComponentLibraryOptions withLuts(int inputs) {
    return with(copy -> copy.mapping = MapOptions.luts(inputs));
  }

  /** The counted work of a run without a time limit. */
  public ComponentLibraryOptions withEffort(Effort given) {
    return with(copy -> copy.effort = given);
  }
}
