package dev.gatesmith.circuit.netlist;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a netlist holds besides logic and latches.
 *
 * @param instances their output bits are the design's last inputs, and their input bits its last
 *     outputs, instance after instance
 * @param inoutPorts the ports that were declared {@code inout}, which count as inputs
 * @param cellSupplies the nets on each supply pin that all logic cells have; a pin has several in a
 *     netlist with several power domains
 */
public record KeptParts(
    List<KeptInstance> instances,
    Set<String> inoutPorts,
    Map<String, List<PassiveNet>> cellSupplies) {
  public static final KeptParts NONE = new KeptParts(List.of(), Set.of(), Map.of());

  public KeptParts {
    instances = List.copyOf(instances);
    inoutPorts = Set.copyOf(inoutPorts);
    cellSupplies = KeptInstance.sorted(cellSupplies);
  }

  public KeptParts withInstances(List<KeptInstance> replacement) {
    return new KeptParts(replacement, inoutPorts, cellSupplies);
  }

  public boolean has(KeptCell.Kind kind) {
    return instances.stream().anyMatch(instance -> instance.cell().kind() == kind);
  }

  /** The nets on all passive pins, each once. */
  public List<PassiveNet> passiveNets() {
    return Stream.concat(
            cellSupplies.values().stream(),
            instances.stream().flatMap(instance -> instance.passiveNets().values().stream()))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }
}
