package dev.gatesmith.formats.table;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.bdd.Bdd;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import java.util.function.ObjIntConsumer;

/** Collapses a circuit of any width to two levels, through a binary decision diagram. */
final class Collapser {
  /** The recursion goes one level deeper with each input. */
  static final int MAX_INPUTS = 2000;

  private static final int MAX_NODES = 1 << 20;
  private static final long MAX_STEPS = 15_000_000;
  private static final int MAX_SPLITS = 4_000_000;

  private final Bdd bdd = new Bdd(MAX_NODES, MAX_STEPS, Budget.unlimited());
  private final ObjIntConsumer<String> cubes;
  private final int[] inputOfVariable;
  private final char[] cube;
  private int splits;

  private Collapser(int inputs, ObjIntConsumer<String> cubes) {
    this.cubes = cubes;
    inputOfVariable = new int[inputs];
    cube = "-".repeat(inputs).toCharArray();
  }

  /**
   * Gives each cube of an irredundant cover of each output, as a row of 0, 1 and dashes with the
   * output's number.
   */
  static void collapse(Aig logic, ObjIntConsumer<String> cubes) {
    try {
      new Collapser(logic.inputCount(), cubes).coverOutputs(logic);
    } catch (Bdd.Exhausted e) {
      throw tooLarge();
    }
  }

  static BadInputException tooLarge() {
    return new BadInputException("the circuit is too large for two levels, so no PLA can hold it");
  }

  /** Orders the BDD variables by the first use of each input. */
  private void coverOutputs(Aig logic) {
    int[] variables = Bdd.ranksOfInputs(logic);
    for (int input = 0; input < variables.length; input++) {
      variables[input] = variables.length - 1 - variables[input];
      inputOfVariable[variables[input]] = input;
    }
    int[] functions = bdd.functionsOf(logic, variables);
    for (int output = 0; output < functions.length; output++) {
      cover(functions[output], functions[output], output);
    }
  }

  /** The Minato-Morreale ISOP algorithm; returns the BDD of the cubes that it produced. */
  private int cover(int on, int upper, int output) {
    if (on == Literal.FALSE) {
      return Literal.FALSE;
    }
    if (upper == Literal.TRUE) {
      cubes.accept(new String(cube), output);
      return Literal.TRUE;
    }
    if (++splits > MAX_SPLITS) {
      throw tooLarge();
    }
    int top = bdd.top(on, upper);
    int on0 = bdd.low(on, top);
    int on1 = bdd.high(on, top);
    int upper0 = bdd.low(upper, top);
    int upper1 = bdd.high(upper, top);
    cube[inputOfVariable[top]] = '0';
    int covered0 = cover(without(on0, upper1), upper0, output);
    cube[inputOfVariable[top]] = '1';
    int covered1 = cover(without(on1, upper0), upper1, output);
    cube[inputOfVariable[top]] = '-';
    int rest = bdd.or(without(on0, covered0), without(on1, covered1));
    int both = cover(rest, bdd.and(upper0, upper1), output);
    return bdd.node(top, bdd.or(covered0, both), bdd.or(covered1, both));
  }

  private int without(int set, int removed) {
    return bdd.and(set, Literal.not(removed));
  }
}
