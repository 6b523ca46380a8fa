package dev.gatesmith.mapper.window;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;

/**
 * A cell or a LUT with a linear delay model: a pin's delay, plus the output's resistance times its
 * load. Where delays are fixed, the resistance and the capacitances are 0. Immutable.
 */
public final class GateType {
  /** The delays, the resistance and the capacitances, in units that fit each other. */
  static final class Delays {
    final double[] pins;
    final double[] capacitances;
    double resistance;

    /** The greatest load at which the output keeps its limits on capacitance and slew. */
    double maxLoad = Double.POSITIVE_INFINITY;

    Delays(int inputs) {
      pins = new double[inputs];
      capacitances = new double[inputs];
    }
  }

  final GateNetlist.Gate example;
  final Aig function;
  final Delays delays;
  private final double area;
  private final long[] table;

  /** The shorter of the covers of the function and of its negation. */
  private final int[][] cubes;

  private final boolean isCoverNegated;

  GateType(GateNetlist.Gate example, Aig function, long[] table, double area, Delays delays) {
    this.example = example;
    this.function = function;
    this.table = table;
    this.area = area;
    this.delays = delays;
    Cover positive = Isop.cover(table, inputCount());
    Cover negative = Isop.cover(TruthTables.complement(table), inputCount());
    isCoverNegated = negative.literalCount() <= positive.literalCount();
    Cover cover = isCoverNegated ? negative : positive;
    cubes = new int[cover.cubeCount()][];
    Arrays.setAll(cubes, cube -> cover.literals(cube));
  }

  public int inputCount() {
    return function.inputCount();
  }

  public Aig function() {
    return function;
  }

  public double area() {
    return area;
  }

  /** The first word of the truth table, which is all of it up to six inputs. */
  public long table() {
    return table[0];
  }

  public boolean isInverter() {
    return inputCount() == 1 && table() == ~TruthTables.variable(0, 0);
  }

  /** Simulates the gate on the values of its fanins. {@code product} is scratch space. */
  public void simulate(long[][] values, int[] fanins, long[] product, long[] result) {
    Arrays.fill(result, 0);
    for (int[] cube : cubes) {
      Arrays.fill(product, -1);
      for (int literal : cube) {
        long[] fanin = values[fanins[Literal.node(literal)]];
        long negation = Literal.negationMask(literal);
        for (int word = 0; word < product.length; word++) {
          product[word] &= fanin[word] ^ negation;
        }
      }
      for (int word = 0; word < product.length; word++) {
        result[word] |= product[word];
      }
    }
    for (int word = 0; isCoverNegated && word < result.length; word++) {
      result[word] = ~result[word];
    }
  }

  /** Constants, and cells with several outputs, are never inside a small window. */
  boolean isFixed() {
    return inputCount() == 0 || outputCount() > 1;
  }

  int outputCount() {
    return example instanceof GateNetlist.Instance cell ? cell.cell().outputPins().size() : 1;
  }
}
