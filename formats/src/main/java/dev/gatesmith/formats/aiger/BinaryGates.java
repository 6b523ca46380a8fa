package dev.gatesmith.formats.aiger;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;

/** The gates of binary AIGER: in topological order, each as two deltas. */
final class BinaryGates implements AigerGates {
  private final AigerScanner in;
  private final AigBuilder builder;
  private final int[] literals;

  BinaryGates(AigerScanner in, AigerHeader header) {
    this.in = in;
    builder = new AigBuilder(header.inputs() + header.latches(), header.gates());
    literals = new int[builder.nodeCount() + header.gates()];
    if (header.maxVariable() != literals.length - 1) {
      throw in.errorAt(1, "binary AIGER needs as many variables as inputs, latches and gates");
    }
    System.arraycopy(builder.inputs(), 0, literals, 1, builder.inputCount());
  }

  @Override
  public int readInput(int index) {
    return builder.input(index);
  }

  @Override
  public void readGates() {
    for (int gate = builder.inputCount() + 1; gate < literals.length; gate++) {
      literals[gate] = readGate(Literal.of(gate));
    }
  }

  @Override
  public int resolve(int literal, int line) {
    return Literal.translate(literal, literals);
  }

  @Override
  public Aig build(int[] outputs) {
    builder.addOutputs(outputs);
    return builder.build();
  }

  private int readGate(int own) {
    long high = own - in.delta();
    long low = high - in.delta();
    if (high == own || low < 0) {
      throw in.error("a fanin literal of gate " + own + " is out of range");
    }
    return builder.and(
        Literal.translate((int) high, literals), Literal.translate((int) low, literals));
  }
}
