package dev.gatesmith.circuit.word;

import dev.gatesmith.circuit.netlist.Port;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A combinational module at the word level. The number of an input node is the index of its port.
 *
 * @param nodes the node of each port; an output takes as many low bits of its node as it is wide
 */
public record WordDesign(String name, List<Port> ports, WordGraph graph, List<Integer> nodes) {
  public WordDesign {
    ports = List.copyOf(ports);
    nodes = List.copyOf(nodes);
  }

  /** The indexes of the output ports. */
  public int[] outputs() {
    return IntStream.range(0, ports.size()).filter(port -> ports.get(port).output()).toArray();
  }

  /** The nodes that an output depends on. */
  public BitSet liveNodes() {
    var live = new BitSet();
    for (int port : outputs()) {
      live.set(nodes.get(port));
    }
    for (int node = live.length() - 1; node >= 0; node = live.previousSetBit(node - 1)) {
      for (int operand : graph.operands(node)) {
        live.set(operand);
      }
    }
    return live;
  }

  /** The same ports on other nodes. */
  public WordDesign with(WordGraph other, IntUnaryOperator replacement) {
    return new WordDesign(name, ports, other, nodes.stream().map(replacement::applyAsInt).toList());
  }

  /** A copy in another graph, without the nodes that no port uses. */
  public WordDesign copyTo(WordGraph other) {
    int[] copies = copyNodesTo(other);
    return with(other, node -> copies[node]);
  }

  /** Copies the nodes that a port uses, and returns the copy of each. */
  public int[] copyNodesTo(WordGraph other) {
    return copyNodesTo(other, node -> other.input(graph.value(node).intValue(), graph.range(node)));
  }

  /** The same, where {@code inputs} makes the copy of each input node. */
  public int[] copyNodesTo(WordGraph other, IntUnaryOperator inputs) {
    BitSet used = liveNodes();
    nodes.forEach(used::set);
    int[] copies = new int[graph.size()];
    for (int node = used.nextSetBit(0); node >= 0; node = used.nextSetBit(node + 1)) {
      copies[node] =
          switch (graph.operator(node)) {
            case INPUT -> inputs.applyAsInt(node);
            case CONSTANT -> other.constant(graph.value(node));
            default ->
                other.apply(
                    graph.operator(node),
                    Arrays.stream(graph.operands(node)).map(operand -> copies[operand]).toArray());
          };
    }
    return copies;
  }

  /** The unsigned value of each output, given each input's value by the index of its port. */
  public List<BigInteger> evaluate(IntFunction<BigInteger> inputs) {
    BigInteger[] values = graph.evaluate(inputs);
    return Arrays.stream(outputs())
        .mapToObj(
            port -> values[nodes.get(port)].mod(BigInteger.ONE.shiftLeft(ports.get(port).width())))
        .toList();
  }
}
