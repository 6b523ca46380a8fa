package dev.gatesmith.approx.components;

import dev.gatesmith.circuit.aig.Aig;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A circuit of a known kind that has not been measured.
 *
 * @param name its file's name without extensions, or a generated one
 * @param graph with its ports in the order that {@link ComponentKind} describes
 * @param file where it was read from; empty if it was generated
 * @param comments the lines of the comments that open its file, such as a licence, without their
 *     comment marks
 * @param provedLimit a distance that no input exceeds, where one is known without measuring
 */
public record ComponentCircuit(
    String name,
    ComponentKind kind,
    Aig graph,
    Optional<Path> file,
    List<String> comments,
    Optional<BigInteger> provedLimit) {
  public ComponentCircuit {
    if (graph.inputCount() != kind.inputCount() || graph.outputCount() != kind.outputCount()) {
      throw new IllegalArgumentException(graph + " does not have the ports of " + kind);
    }
    comments = List.copyOf(comments);
  }

  public static ComponentCircuit generated(String name, ComponentKind kind, Aig graph) {
    return new ComponentCircuit(name, kind, graph, Optional.empty(), List.of(), Optional.empty());
  }

  public ComponentCircuit withName(String other) {
    return new ComponentCircuit(other, kind, graph, file, comments, provedLimit);
  }

  public ComponentCircuit withProvedLimit(BigInteger limit) {
    return new ComponentCircuit(name, kind, graph, file, comments, Optional.of(limit));
  }
}
