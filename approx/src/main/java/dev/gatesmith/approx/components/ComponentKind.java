package dev.gatesmith.approx.components;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.BitHeap;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.verify.error.OutputLayout;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The exact function that a component approximates, named as in EvoApproxLib: {@code add8u}, {@code
 * add8se}, {@code sub10u}, {@code mul8s}, {@code mul8x4u}.
 *
 * <p>A component's inputs are the bits of A and then of B, and its outputs the bits of the result,
 * each lowest bit first. The result is wide enough never to wrap.
 *
 * @param signed whether both operands are in two's complement
 */
public record ComponentKind(Operation operation, int widthA, int widthB, boolean signed)
    implements Comparable<ComponentKind>, Serializable {
  public static final int MIN_WIDTH = 2;
  public static final int MAX_WIDTH = 32;

  private static final Pattern NAME =
      Pattern.compile("(add|sub|mul)(\\d{1,4})(?:x(\\d{1,4}))?(u|se|s)");

  private static final Comparator<ComponentKind> ORDER =
      Comparator.comparing(ComponentKind::operation)
          .thenComparingInt(ComponentKind::widthA)
          .thenComparingInt(ComponentKind::widthB)
          .thenComparing(ComponentKind::signed);

  /** What is computed from A and B. */
  public enum Operation {
    ADD,
    SUB,
    MUL
  }

  public ComponentKind {
    if (!isWidth(widthA) || !isWidth(widthB)) {
      throw new IllegalArgumentException("operands of " + widthA + " and " + widthB + " bits");
    }
  }

  /** The kind of exactly this name, if there is one. */
  public static Optional<ComponentKind> named(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    var operation = Operation.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
    int widthA = Integer.parseInt(parts.group(2));
    int widthB = parts.group(3) == null ? widthA : Integer.parseInt(parts.group(3));
    boolean signed = !parts.group(4).equals("u");
    return isWidth(widthA) && isWidth(widthB) && parts.group(4).equals(suffix(operation, signed))
        ? Optional.of(new ComponentKind(operation, widthA, widthB, signed))
        : Optional.empty();
  }

  /** The kind of this name; any other name is bad input. */
  public static ComponentKind parse(String name) {
    return named(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    ("%s is no kind of component; kinds are like add8u, add8se (signed), sub10u,"
                            + " mul8u, mul8s and mul8x4u, with widths from %s to %s")
                        .formatted(Source.quote(name), MIN_WIDTH, MAX_WIDTH)));
  }

  static boolean isWidth(int bits) {
    return bits >= MIN_WIDTH && bits <= MAX_WIDTH;
  }

  public int inputCount() {
    return widthA + widthB;
  }

  public int outputCount() {
    return operation == Operation.MUL ? widthA + widthB : Math.max(widthA, widthB) + 1;
  }

  /** A difference is in two's complement even where its operands are unsigned. */
  public boolean isResultSigned() {
    return signed || operation == Operation.SUB;
  }

  public OutputLayout layout() {
    return OutputLayout.whole(outputCount(), isResultSigned());
  }

  /** An exact circuit of this kind. */
  public Aig exact() {
    var builder = new AigBuilder(inputCount());
    int width = outputCount();
    int[] a = Words.resize(Arrays.copyOf(builder.inputs(), widthA), width, signed);
    int[] b =
        Words.resize(Arrays.copyOfRange(builder.inputs(), widthA, inputCount()), width, signed);
    builder.addOutputs(
        switch (operation) {
          case ADD -> new Arithmetic(builder).add(a, b);
          case SUB -> new Arithmetic(builder).subtract(a, b);
          case MUL -> {
            var product = new BitHeap(builder, width);
            product.addProduct(a, b, false);
            yield product.total();
          }
        });
    return builder.build();
  }

  /**
   * A module of this kind, with the ports {@code A}, {@code B} and {@code O}. As in EvoApproxLib
   * none is declared signed, which ABC could not read.
   */
  public Design design(String name, Aig graph) {
    List<Port> ports =
        List.of(
            new Port("A", false, true, false, widthA - 1, 0),
            new Port("B", false, true, false, widthB - 1, 0),
            new Port("O", true, true, false, outputCount() - 1, 0));
    var inputs = new ArrayList<String>();
    var outputs = new ArrayList<String>();
    for (Port port : ports) {
      for (int bit = 0; bit < port.width(); bit++) {
        (port.output() ? outputs : inputs).add(port.bitName(bit));
      }
    }
    return new Design(name, graph, new Boundary(inputs, outputs, List.of(), List.of(), ports));
  }

  @Override
  public int compareTo(ComponentKind other) {
    return ORDER.compare(this, other);
  }

  /** The kind's name. */
  @Override
  public String toString() {
    String widths = widthA == widthB ? Integer.toString(widthA) : widthA + "x" + widthB;
    return operation.name().toLowerCase(Locale.ROOT) + widths + suffix(operation, signed);
  }

  /** In EvoApproxLib, {@code se} marks a signed sum that is extended by a bit. */
  private static String suffix(Operation operation, boolean signed) {
    return !signed ? "u" : operation == Operation.MUL ? "s" : "se";
  }
}
