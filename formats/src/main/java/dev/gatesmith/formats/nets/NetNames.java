package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.text.Sink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The name of every net in a written netlist. A gate that drives an output takes the output's name;
 * other nets are a prefix that no port has, followed by their number.
 */
public final class NetNames {
  private final NetlistBody body;
  private final @Nullable String[] named;
  private final String prefix;
  private final List<Copy> copies = new ArrayList<>();
  private final Map<Integer, String> latchPins = new LinkedHashMap<>();

  /** A net that the writer must drive with a constant, a buffer or an inverter. */
  public record Copy(String name, int literal) {}

  public NetNames(NetlistBody body, PortNames ports) {
    this(body, ports, names -> {});
  }

  /** {@code respell} may replace the ports' names by the text that refers to them. */
  public NetNames(NetlistBody body, PortNames ports, Consumer<PortNames> respell) {
    prefix = freePrefix(ports);
    respell.accept(ports);
    this.body = body;
    named = new String[body.nodeCount()];
    System.arraycopy(ports.inputs(), 0, named, 1, ports.inputs().length);
    String[] outputs = ports.outputs();
    for (int output = 0; output < outputs.length; output++) {
      int literal = body.output(output);
      if (isPlain(literal) && named[Literal.node(literal)] == null) {
        named[Literal.node(literal)] = outputs[output];
      } else if (!ports.isDirect(output)) {
        copies.add(new Copy(outputs[output], literal));
      }
    }
    for (int output = outputs.length; output < body.design().logic().outputCount(); output++) {
      int literal = body.output(output);
      if (!isPlain(literal) && !latchPins.containsKey(literal)) {
        latchPins.put(literal, prefix + (named.length + latchPins.size()));
      }
    }
    latchPins.forEach((literal, name) -> copies.add(new Copy(name, literal)));
  }

  public List<Copy> copies() {
    return copies;
  }

  /** Whether a node's net is a port or a latch. */
  public boolean isNamed(int node) {
    return named[node] != null;
  }

  /** The nets made for the latches' next states, clocks and asynchronous controls. */
  public Collection<String> latchPins() {
    return latchPins.values();
  }

  public Sink put(Sink out, int node) {
    String name = named[node];
    return name == null ? putNumbered(out, node) : out.put(name);
  }

  /**
   * Writes a node's numbered name. It stays unique with any suffix that does not start with a
   * digit.
   */
  public Sink putNumbered(Sink out, int node) {
    return out.put(prefix).number(node);
  }

  /** Writes the net of an output of the logic that feeds a latch or a kept instance. */
  public Sink putLatchPin(Sink out, int output) {
    int literal = body.output(output);
    String name = latchPins.get(literal);
    return name == null ? put(out, Literal.node(literal)) : out.put(name);
  }

  private static boolean isPlain(int literal) {
    return literal != Literal.FALSE && !Literal.isNegated(literal);
  }

  /**
   * The shortest of {@code n}, {@code n_}, {@code n__} and so on that no port has before a digit.
   */
  private static String freePrefix(PortNames ports) {
    var used = new BitSet();
    for (Collection<String> names :
        List.of(
            Arrays.asList(ports.inputs()),
            Arrays.asList(ports.outputs()),
            ports.instances(),
            ports.passiveNets().values())) {
      for (String name : names) {
        int at = 1;
        while (at < name.length() && name.charAt(at) == '_') {
          at++;
        }
        if (name.charAt(0) == 'n' && at < name.length() && Character.isDigit(name.charAt(at))) {
          used.set(at - 1);
        }
      }
    }
    return "n" + "_".repeat(used.nextClearBit(0));
  }
}
