package dev.gatesmith.approx.components.library;

import dev.gatesmith.approx.components.Component;
import dev.gatesmith.approx.components.ComponentCircuit;
import dev.gatesmith.approx.components.ComponentHeader;
import dev.gatesmith.approx.components.ComponentKind;
import dev.gatesmith.approx.components.ComponentMeter;
import dev.gatesmith.approx.problem.Technology;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.VectorFile;
import dev.gatesmith.verify.error.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How the components of one kind are measured. It may be used from several threads at once. */
final class Measurement {
  final ComponentKind kind;
  final @Nullable Technology technology;
  final Optional<Vectors> vectors;

  /** The distribution of the means, in words that differ between any two. */
  final String inputs;

  private final Workers workers;

  /** A meter serves one thread at a time, and its mapper is slow to prepare. */
  private final Queue<ComponentMeter> idleMeters = new ConcurrentLinkedQueue<>();

  /** Refuses vectors that do not fit the kind. */
  Measurement(ComponentKind kind, LibraryRequest request, Consumer<String> notes) {
    this.kind = kind;
    workers = request.search().workers();
    Design ports = kind.design(kind.toString(), kind.exact());
    technology = request.cost().technology().apply(ports).orElse(null);
    Optional<VectorFile.Fitted> fitted =
        request.vectors().map(file -> file.fittedTo(kind.toString(), ports));
    fitted.ifPresent(each -> each.notes().forEach(notes));
    vectors = fitted.map(VectorFile.Fitted::vectors);
    inputs = vectors.map(this::describe).orElse("uniform");
  }

  Component measure(ComponentCircuit circuit) {
    ComponentMeter idle = idleMeters.poll();
    ComponentMeter meter = idle == null ? new ComponentMeter(technology, vectors) : idle;
    Component component = meter.measure(circuit);
    idleMeters.add(meter);
    return component;
  }

  List<Component> measure(List<ComponentCircuit> circuits) {
    return workers.map(circuits.size(), index -> measure(circuits.get(index)));
  }

  private String describe(Vectors given) {
    var words = new StringBuilder();
    for (int input = 0; input < kind.inputCount(); input++) {
      for (long word = 0; word < given.words(); word++) {
        words.append(given.word(input, word)).append(' ');
      }
    }
    return given.count() + " vectors with the checksum " + ComponentHeader.digest(words.toString());
  }
}
