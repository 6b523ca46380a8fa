package dev.gatesmith.approx.components.library;

import dev.gatesmith.approx.components.Component;
import dev.gatesmith.approx.components.ComponentCircuit;
import dev.gatesmith.approx.components.ComponentFiles;
import dev.gatesmith.approx.components.ComponentHeader;
import dev.gatesmith.approx.components.ComponentKind;
import dev.gatesmith.approx.components.export.ExportFormat;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.error.Metric;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Makes a library, or adds to one. For each kind it merges the stored components, the imported ones
 * and those of a search into one Pareto set, and stores that before it starts on the next.
 *
 * <pre>{@code
 * var builder = new LibraryBuilder(Path.of("parts"), request, notes::add);
 * List<LibraryBuilder.Outcome> kinds = builder.build(() -> Budget.ofSeconds(60), listener);
 * }</pre>
 */
public final class LibraryBuilder {
  /** Keeps a file's name well within what file systems allow. */
  private static final int MAX_NAME_LENGTH = 120;

  /** Hears how far the whole has come. It may be called from any thread. */
  @FunctionalInterface
  public interface Listener {
    void progressed(double shareDone, ComponentKind kind);
  }

  /** A component, and its Verilog file. */
  public record Entry(ComponentHeader header, Path file) {}

  /**
   * What became of one kind.
   *
   * @param kept all that the library now has of it, from the largest
   * @param dropped the imported circuits that are not among those, each with its own file
   * @param added how many of the kept are new
   * @param removed how many that the library had are gone
   */
  public record Outcome(
      ComponentKind kind,
      List<Metric> metrics,
      List<Entry> kept,
      List<Entry> dropped,
      int added,
      int removed) {}

  private final LibraryFolder folder;
  private final LibraryRequest request;
  private final List<ComponentHeader> stored;
  private final List<ComponentCircuit> imported;
  private final Map<ComponentKind, Measurement> kinds = new LinkedHashMap<>();

  /** Reads the folder and the imports. Whatever is bad input is refused here, before any change. */
  public LibraryBuilder(Path root, LibraryRequest request, Consumer<String> notes) {
    this.request = request;
    folder = new LibraryFolder(root);
    request.kinds().forEach(this::refuseHugeTables);
    stored = folder.headers(notes);
    imported = ComponentFiles.read(request.imports(), request.reading(), notes);
    var chosen = new LinkedHashSet<>(request.kinds());
    imported.stream().map(ComponentCircuit::kind).sorted().forEach(chosen::add);
    if (chosen.isEmpty()) {
      stored.forEach(header -> chosen.add(header.kind()));
    }
    if (chosen.isEmpty()) {
      throw BadInputException.in(
          root, "holds no library yet; name a kind such as mul8u, or circuits to import");
    }
    chosen.forEach(kind -> kinds.put(kind, new Measurement(kind, request, notes)));
    stored.forEach(header -> requireSameConditions(root, header));
    request.exports().forEach(format -> requireUse(format, notes));
    folder.prepare(chosen);
  }

  /** The kinds to work on, in order. */
  public List<ComponentKind> kinds() {
    return List.copyOf(kinds.keySet());
  }

  public Path csv() {
    return folder.csv();
  }

  /**
   * Does the work. After a cancellation the kind at hand is stored as it is, and the rest are left.
   *
   * @param budgets is asked once for each kind, when that starts
   */
  public List<Outcome> build(Supplier<Budget> budgets, Listener listener) {
    var outcomes = new ArrayList<Outcome>();
    for (Measurement measurement : kinds.values()) {
      Budget budget = budgets.get();
      if (budget.isCancelled() && !outcomes.isEmpty()) {
        break;
      }
      int index = outcomes.size();
      Listener ofKind = (done, kind) -> listener.progressed((index + done) / kinds.size(), kind);
      ofKind.progressed(0, measurement.kind);
      outcomes.add(build(measurement, budget, ofKind));
      folder.writeCsv(request.cost().heading());
    }
    return outcomes;
  }

  private Outcome build(Measurement measurement, Budget budget, Listener listener) {
    ComponentKind kind = measurement.kind;
    var old = new LinkedHashMap<Component, ComponentHeader>();
    stored.stream()
        .filter(header -> header.kind().equals(kind))
        .forEach(header -> old.put(folder.load(header), header));
    List<Component> imports =
        measurement.measure(imported.stream().filter(each -> each.kind().equals(kind)).toList());
    List<Metric> metrics = metricsWith(old.values());
    ParetoSet set = ParetoSet.of(metrics);
    old.keySet().forEach(set::add);
    imports.forEach(set::add);
    if (request.kinds().contains(kind)) {
      new FrontSearch(measurement, request.search(), old.keySet())
          .run(budget, done -> listener.progressed(done, kind))
          .forEach(set::add);
    }
    List<Component> members = set.thinned(request.keep());
    var conditions =
        new ComponentHeader.Conditions(request.cost().description(), measurement.inputs, metrics);
    List<Entry> kept = store(members, old, conditions);
    List<Entry> dropped =
        imports.stream()
            .filter(each -> members.stream().noneMatch(member -> isSameCircuit(member, each)))
            .map(
                each ->
                    new Entry(
                        ComponentHeader.of(each, conditions), each.circuit().file().orElseThrow()))
            .toList();
    int added = (int) members.stream().filter(member -> !old.containsKey(member)).count();
    return new Outcome(kind, metrics, kept, dropped, added, old.size() + added - members.size());
  }

  /** Writes the new members before it deletes any old one. */
  private List<Entry> store(
      List<Component> members,
      Map<Component, ComponentHeader> old,
      ComponentHeader.Conditions conditions) {
    ComponentKind kind = members.get(0).kind();
    folder.createFolder(kind);
    Set<String> taken = folder.takenNames(kind);
    var entries = new ArrayList<Entry>();
    for (Component member : members) {
      ComponentHeader header = old.get(member);
      if (header == null) {
        header = ComponentHeader.of(member.withName(freeName(member, taken)), conditions);
        folder.write(header, member.graph());
      }
      for (ExportFormat format : request.exports()) {
        if (format.obstacle(kind).isEmpty()) {
          folder.export(header, member.graph(), format);
        }
      }
      entries.add(new Entry(header, folder.fileOf(header)));
    }
    old.forEach(
        (component, header) -> {
          if (!members.contains(component)) {
            folder.delete(header);
          }
        });
    return entries;
  }

  /** A second run keeps the fronts that earlier ones asked for. */
  private List<Metric> metricsWith(Collection<ComponentHeader> old) {
    return Stream.concat(
            request.search().metrics().stream(),
            old.stream().flatMap(header -> header.conditions().metrics().stream()))
        .distinct()
        .toList();
  }

  /** A circuit that is imported again is still in the library, as its first copy. */
  private static boolean isSameCircuit(Component member, Component imported) {
    return member.graph().gateCount() == imported.graph().gateCount()
        && member.graph().depth() == imported.graph().depth()
        && Stream.of(Metric.values()).allMatch(each -> member.error(each) == imported.error(each));
  }

  /**
   * An identifier of both Verilog and C. It starts with the kind, so it is no keyword of either.
   */
  private static String freeName(Component component, Set<String> taken) {
    String prefix = component.kind() + "_";
    String own = component.name().replaceAll("[^A-Za-z0-9]+", "_");
    String whole = own.startsWith(prefix) ? own : prefix + own;
    String base = whole.substring(0, Math.min(whole.length(), MAX_NAME_LENGTH));
    String name = base;
    for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = base + "_" + copy;
    }
    return name;
  }

  private void requireSameConditions(Path root, ComponentHeader header) {
    String advice = "; repeat the flags that made it, or import it into a new folder";
    String cost = header.conditions().cost();
    if (!cost.equals(request.cost().description())) {
      throw BadInputException.in(
          root,
          "this library's cost is " + cost + ", not " + request.cost().description() + advice);
    }
    Measurement measurement = kinds.get(header.kind());
    String inputs = header.conditions().inputs();
    if (measurement != null && !inputs.equals(measurement.inputs)) {
      throw BadInputException.in(
          root,
          "the inputs of this library's %s are %s, not %s%s"
              .formatted(header.kind(), inputs, measurement.inputs, advice));
    }
  }

  private void refuseHugeTables(ComponentKind kind) {
    for (ExportFormat format : request.exports()) {
      if (format.isTooLargeFor(kind)) {
        throw new BadInputException(format.obstacle(kind).orElseThrow());
      }
    }
  }

  /**
   * A format that fits some kinds is left out for the others, and one that fits none is refused.
   */
  private void requireUse(ExportFormat format, Consumer<String> notes) {
    List<String> obstacles =
        kinds.keySet().stream().map(format::obstacle).flatMap(Optional::stream).toList();
    if (obstacles.size() == kinds.size()) {
      throw new BadInputException(obstacles.get(0));
    }
    obstacles.forEach(notes);
  }
}
