package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.netlist.Port;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The ports and wires of a module that is being written. Each of their bits has a literal, and any
 * array of literals can be spelled with selects, inversions, replications and concatenations.
 */
final class WordSignals {
  /** By the node of the lowest bit. */
  private final TreeMap<Integer, Port> signals = new TreeMap<>();

  private int nextNode = 1;

  /** Returns the literals of a new signal's bits. */
  int[] add(Port signal) {
    signals.put(nextNode, signal);
    nextNode += signal.width();
    return IntStream.range(nextNode - signal.width(), nextNode).map(Literal::of).toArray();
  }

  /** Like {@code signed [7:0] a}. */
  static String declaration(Port signal) {
    return (signal.signed() ? "signed " : "")
        + (signal.bus() ? "[" + signal.left() + ":" + signal.right() + "] " : "")
        + Identifiers.escape(signal.name());
  }

  /**
   * A primary expression with exactly these bits, which a context extends as {@code signed} says.
   */
  String spell(int[] bits, boolean signed) {
    Optional<BigInteger> constant = Words.value(bits, signed);
    if (constant.isPresent()) {
      BigInteger value = constant.get();
      String magnitude = value.abs().bitLength() + 1 + "'sd" + value.abs();
      return !signed
          ? bits.length + "'d" + value
          : value.signum() < 0 ? "(-" + magnitude + ")" : magnitude;
    }
    var parts = new ArrayDeque<String>();
    for (int low = 0; low < bits.length; ) {
      int end = endOfRun(bits, low);
      parts.push(part(Arrays.copyOfRange(bits, low, end)));
      low = end;
    }
    String text = String.join(", ", parts);
    boolean isSignedName = false;
    if (parts.size() > 1 || text.startsWith("~")) {
      text = "{" + text + "}";
    } else {
      Port signal = signalOf(bits[0]).getValue();
      isSignedName = signal.signed() && text.equals(Identifiers.escape(signal.name()));
    }
    return signed == isSignedName ? text : (signed ? "$signed(" : "$unsigned(") + text + ")";
  }

  /** A run is of constants, of one repeated literal, or of neighbouring bits of one signal. */
  private int endOfRun(int[] bits, int low) {
    int end = low + 1;
    if (bits[low] <= Literal.TRUE) {
      while (end < bits.length && bits[end] <= Literal.TRUE) {
        end++;
      }
      return end;
    }
    Map.Entry<Integer, Port> signal = signalOf(bits[low]);
    int step = end < bits.length && bits[end] == bits[low] ? 0 : Literal.of(1);
    while (end < bits.length
        && bits[end] == bits[end - 1] + step
        && Literal.node(bits[end]) < signal.getKey() + signal.getValue().width()) {
      end++;
    }
    return end;
  }

  private String part(int[] run) {
    if (run[0] <= Literal.TRUE) {
      return spell(run, false);
    }
    if (run.length > 1 && run[0] == run[1]) {
      return "{" + run.length + "{" + part(new int[] {run[0]}) + "}}";
    }
    Map.Entry<Integer, Port> entry = signalOf(run[0]);
    Port signal = entry.getValue();
    String name = (Literal.isNegated(run[0]) ? "~" : "") + Identifiers.escape(signal.name());
    if (run.length == signal.width()) {
      return name;
    }
    int direction = signal.left() < signal.right() ? -1 : 1;
    int low = signal.right() + direction * (Literal.node(run[0]) - entry.getKey());
    int high = low + direction * (run.length - 1);
    return name + "[" + (run.length == 1 ? "" : high + ":") + low + "]";
  }

  private Map.Entry<Integer, Port> signalOf(int literal) {
    return Objects.requireNonNull(signals.floorEntry(Literal.node(literal)));
  }
}
