package dev.gatesmith.approx.components.export;

import dev.gatesmith.approx.components.ComponentKind;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;

/** A component as one C99 function, in which no behaviour depends on the compiler. */
final class CModel {
  private CModel() {}

  static String of(String name, ComponentKind kind, Aig graph) {
    String resultType = type(kind.outputCount(), kind.isResultSigned());
    var text = new StringBuilder("#include <stdint.h>\n\n");
    text.append(
        "%s %s(%s A, %s B) {\n"
            .formatted(
                resultType,
                name,
                type(kind.widthA(), kind.signed()),
                type(kind.widthB(), kind.signed())));
    text.append("  uint64_t o = 0;\n  (void)A;\n  (void)B;\n");
    appendGates(kind, graph, text);
    for (int bit = 0; bit < graph.outputCount(); bit++) {
      if (graph.output(bit) != Literal.FALSE) {
        text.append("  o |= (uint64_t)%s << %s;\n".formatted(value(graph.output(bit)), bit));
      }
    }
    return text.append("  return (%s)%s;\n}\n".formatted(resultType, result(kind))).toString();
  }

  /** An input that nothing reads is left out, as a compiler would warn of it. */
  private static void appendGates(ComponentKind kind, Aig graph, StringBuilder text) {
    int[] references = graph.referenceCounts();
    for (int input = 0; input < graph.inputCount(); input++) {
      int node = Literal.node(graph.input(input));
      boolean isOfA = input < kind.widthA();
      if (references[node] > 0) {
        text.append(
            "  const unsigned n%s = (unsigned)((uint32_t)%s >> %s & 1u);\n"
                .formatted(node, isOfA ? "A" : "B", isOfA ? input : input - kind.widthA()));
      }
    }
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      text.append(
          "  const unsigned n%s = %s & %s;\n"
              .formatted(gate, value(graph.fanin0(gate)), value(graph.fanin1(gate))));
    }
  }

  /** Converting an unsigned value past a signed type's range is left to the compiler by C. */
  private static String result(ComponentKind kind) {
    if (!kind.isResultSigned()) {
      return "o";
    }
    int sign = kind.outputCount() - 1;
    return "(o >> %s ? -(int64_t)(~o & UINT64_C(0x%s)) - 1 : (int64_t)o)"
        .formatted(sign, Long.toHexString((1L << sign) - 1));
  }

  private static String value(int literal) {
    if (literal == Literal.TRUE) {
      return "1u";
    }
    String net = "n" + Literal.node(literal);
    return Literal.isNegated(literal) ? "(" + net + " ^ 1u)" : net;
  }

  /** The narrowest of C's fixed-width types that holds that many bits. */
  private static String type(int width, boolean signed) {
    int bits = Math.max(Byte.SIZE, Integer.highestOneBit(2 * width - 1));
    return (signed ? "int" : "uint") + bits + "_t";
  }
}
