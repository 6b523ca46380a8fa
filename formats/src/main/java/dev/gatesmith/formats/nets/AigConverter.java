package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;

/** Builds the AIG of a flat graph in topological order, and finds its loops and undriven nets. */
final class AigConverter {
  private static final int OPEN = -2;

  private final FlatGraph flat;
  private final CutPoints cuts;
  private final IntList left;
  private final IntList right;
  private final AigBuilder builder;
  private final int[] literals;
  private final IntList path = new IntList();
  private int undrivenButRead;

  AigConverter(FlatGraph flat, CutPoints cuts) {
    this.cuts = cuts;
    this.flat = flat;
    left = flat.graph.left;
    right = flat.graph.right;
    builder = new AigBuilder(cuts.inputs().size(), left.size() / 2);
    literals = new int[left.size()];
    Arrays.fill(literals, 1, literals.length, Literal.NONE);
    for (int i = 0; i < cuts.inputs().size(); i++) {
      literals[cuts.inputs().get(i)] = builder.input(i);
    }
  }

  /**
   * Gates go first and in the file's order, so that a file Gatesmith wrote gives the same graph.
   */
  Aig resolve() {
    for (int node = 1; node < literals.length; node++) {
      if (right.get(node) != NetGraph.WIRE) {
        resolve(node);
      }
    }
    for (int node = 1; node < literals.length; node++) {
      if (left.get(node) >= 0) {
        resolve(node);
      }
    }
    Aig logic = resolveOutputs();
    if (undrivenButRead != 0) {
      new UndrivenWires(flat).refuse();
      String name = Source.quote(flat.name(undrivenButRead));
      flat.graph.source.note("net " + name + " is undriven, but reaches no output");
    }
    return logic;
  }

  /** Builds only what the outputs need. An undriven net is 0. */
  Aig resolveOutputs() {
    for (int i = 0; i < cuts.outputs().size(); i++) {
      resolve(Literal.node(cuts.outputs().get(i)));
      builder.addOutput(Literal.translate(cuts.outputs().get(i), literals));
    }
    return builder.build();
  }

  /** What a node has become, or {@link Literal#NONE}. */
  int literal(int node) {
    return literals[node];
  }

  private void resolve(int root) {
    if (literals[root] >= 0) {
      return;
    }
    path.add(root);
    while (!path.isEmpty()) {
      int node = path.last();
      literals[node] = OPEN;
      int a = left.get(node);
      int b = right.get(node) == NetGraph.WIRE ? Literal.TRUE : right.get(node);
      if (a < 0) {
        undrivenButRead = undrivenButRead == 0 ? node : undrivenButRead;
        literals[path.pop()] = Literal.FALSE;
      } else if (isReady(a) && isReady(b)) {
        literals[path.pop()] =
            builder.and(Literal.translate(a, literals), Literal.translate(b, literals));
      }
    }
  }

  /** Whether a literal is built. If not, its node is pushed on the depth-first path. */
  private boolean isReady(int literal) {
    int node = Literal.node(literal);
    if (literals[node] == OPEN) {
      throw loop(node);
    }
    if (literals[node] == Literal.NONE) {
      path.add(node);
    }
    return literals[node] >= 0;
  }

  private BadInputException loop(int start) {
    var names = new ArrayList<String>();
    int line = Integer.MAX_VALUE;
    int node;
    do {
      node = path.pop();
      line = Math.min(line, flat.graph.lines.get(node));
      String name = right.get(node) == NetGraph.WIRE ? flat.name(node) : "";
      if (!name.isEmpty()) {
        names.add(Source.quote(name));
      }
    } while (node != start);
    return flat.graph.source.error(
        line, "combinational loop through nets " + Source.abridge(names, " -> "));
  }
}
