package dev.gatesmith.formats.aiger;

import dev.gatesmith.circuit.aig.Aig;
import java.util.List;

/** Where the two encodings differ: how variables are numbered and gates are stored. */
interface AigerGates {
  /** Returns the file's literal for an input of the logic, reading it if the encoding has it. */
  int readInput(int index);

  void readGates();

  /** The builder's literal for one of the file's, which is used on the given line. */
  int resolve(int literal, int line);

  Aig build(int[] outputs);

  /** The variables that were used without a definition, which only ASCII can do. */
  default List<Integer> undefinedVariables() {
    return List.of();
  }

  static int readLiteral(AigerScanner in, AigerHeader header) {
    long literal = in.number("a literal");
    long largest = 2L * header.maxVariable() + 1;
    if (literal > largest) {
      throw in.error("literal " + literal + " is out of range: the largest is " + largest);
    }
    return (int) literal;
  }
}
