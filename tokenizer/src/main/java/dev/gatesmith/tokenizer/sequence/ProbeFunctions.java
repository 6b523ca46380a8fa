package dev.gatesmith.tokenizer.sequence;

import static dev.gatesmith.circuit.aig.Literal.not;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import java.util.ArrayList;
import java.util.List;

/**
 * Small functions whose mapped areas describe a target to the model, whether it is a cell library
 * or a LUT size. Checkpoints and datasets depend on the list and its order.
 */
public final class ProbeFunctions {
  public static final int COUNT = 24;

  private static final int INPUTS = 7;

  private ProbeFunctions() {}

  /** Graphs of one output each. The first is the two-input NAND. */
  public static List<Aig> all() {
    var gates = new AigBuilder(INPUTS);
    int[] x = gates.inputs();
    int and2 = gates.and(x[0], x[1]);
    int or2 = gates.or(x[0], x[1]);
    int and3 = gates.and(and2, x[2]);
    int and4 = gates.and(and3, x[3]);
    int and5 = gates.and(and4, x[4]);
    int andOr21 = gates.or(and2, x[2]);
    int andOr22 = gates.or(and2, gates.and(x[2], x[3]));
    int xor2 = gates.xor(x[0], x[1]);
    int mux2 = gates.mux(x[2], x[0], x[1]);
    gates.addOutputs(not(and2), not(x[0]), not(or2), and2, or2, gates.and(x[0], not(x[1])));
    gates.addOutputs(not(and3), not(gates.or(or2, x[2])), and3, not(and4), and4);
    gates.addOutputs(and5, gates.and(and5, gates.and(x[5], x[6])));
    gates.addOutputs(not(andOr21), not(gates.and(or2, x[2])), andOr21, not(andOr22), andOr22);
    gates.addOutputs(not(gates.and(or2, gates.or(x[2], x[3]))), xor2, gates.xor(xor2, x[2]));
    gates.addOutputs(mux2, gates.mux(x[5], mux2, gates.mux(x[2], x[3], x[4])));
    gates.addOutput(gates.or(and2, gates.and(or2, x[2])));
    return eachOutput(gates.build());
  }

  private static List<Aig> eachOutput(Aig all) {
    var probes = new ArrayList<Aig>();
    for (int output = 0; output < all.outputCount(); output++) {
      var single = new AigBuilder(INPUTS);
      single.addOutput(single.append(all, single.inputs())[output]);
      probes.add(single.build());
    }
    return probes;
  }
}
