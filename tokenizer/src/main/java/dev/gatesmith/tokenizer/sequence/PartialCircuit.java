package dev.gatesmith.tokenizer.sequence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import java.util.ArrayList;
import java.util.List;

/**
 * A circuit being decoded from its outputs in depth-first order. Any sequence of tokens that {@link
 * #allows} accepts gives a circuit whose error is within the goal's {@link Goal#mask}.
 *
 * <pre>{@code
 * var circuit = new PartialCircuit(new SourceCircuit(Specification.exact(graph), config));
 * while (!circuit.isComplete()) {
 *   circuit.write(pickAllowedToken(circuit));
 * }
 * Aig equivalent = circuit.toAig();
 * }</pre>
 */
public final class PartialCircuit {
  private final SourceCircuit source;
  private final BuiltGates gates;
  private final int lengthLimit;

  /** The path from the current output to the open slot; all but the last hold open gates. */
  private final List<Slot> slots = new ArrayList<>();

  private final boolean[] isNand;
  private final int[] firstFanin;
  private final int[] countWhenOpened;
  private int depth;

  private final ErrorBudget budget;
  private final long[] weightless;

  /** The patterns at which some output is certain to be wrong, and those that weigh nothing. */
  private final long[] wrong;

  private long errorLeft;

  private final int[] outputs;
  private int output;
  private int length;
  private int lastToken;
  private int lastNode;
  private int finalGateCount;

  public PartialCircuit(SourceCircuit source) {
    this.source = source;
    lengthLimit = source.lengthLimit();
    gates = new BuiltGates(source.graph(), lengthLimit);
    isNand = new boolean[lengthLimit];
    firstFanin = new int[lengthLimit];
    countWhenOpened = new int[lengthLimit];
    outputs = new int[source.graph().outputCount()];
    budget = source.goal().mask();
    weightless = budget.weightless();
    wrong = new long[weightless.length];
    slots.add(new Slot(source.specification().words()));
    reset();
  }

  /** Goes back to before the first token. */
  public void reset() {
    length = 0;
    lastNode = 0;
    clear();
  }

  public SourceCircuit source() {
    return source;
  }

  public BuiltGates gates() {
    return gates;
  }

  public boolean isComplete() {
    return output == outputs.length;
  }

  /** The tokens written so far. */
  public int length() {
    return length;
  }

  /** Meaningless before the first token. */
  public int lastToken() {
    return lastToken;
  }

  /** The node most recently named or finished. */
  public int lastNode() {
    return lastNode;
  }

  /** The output being written. */
  public int output() {
    return output;
  }

  /** The open gates above the open slot. */
  public int depth() {
    return depth;
  }

  public Slot slot() {
    return slots.get(depth);
  }

  /** The gates built or opened, after merging. */
  public int gateCount() {
    return isComplete() ? finalGateCount : gates.count() + depth;
  }

  /** The nodes that a token may name, if the mask allows. */
  public int candidateCount() {
    return source.config().pointerTokens() ? gates.nodeCount() : source.graph().firstGate();
  }

  public int tokenCount() {
    return Token.of(2 * candidateCount());
  }

  /** The weight of the patterns that may still go wrong. */
  public long errorLeft() {
    return errorLeft;
  }

  /** One word of the patterns that no longer matter, because an output is already wrong there. */
  public long wrongPatterns(int word) {
    return wrong[word];
  }

  /** The weight of the patterns that a literal in the open slot would make certainly wrong. */
  public long errorOf(int literal) {
    long error = 0;
    for (int word = 0; word < wrong.length; word++) {
      error += budget.weigh(slot().spoiledBy(gates.tables(), literal, word), word);
    }
    return error;
  }

  /**
   * The mask: false if the token would take the patterns that are certain to be wrong past the
   * budget. With no budget left, it is the equivalence mask.
   */
  public boolean allows(int token) {
    if (Token.isGate(token)) {
      return true;
    }
    int literal = Token.literal(token);
    return token < tokenCount()
        && (Literal.node(literal) != 0 || source.config().pointerTokens())
        && (errorLeft == 0
            ? slot().isMetBy(gates.tables(), literal, Slot.HARD_ON)
            : errorOf(literal) <= errorLeft);
  }

  /**
   * Fills the open slot. At the length limit, the rest is completed from the source.
   *
   * @return the size reward: minus the gates that the token added, plus those that merging took
   *     back
   */
  public int write(int token) {
    if (isComplete() || !allows(token)) {
      throw new IllegalArgumentException("the mask forbids token " + token);
    }
    int before = gateCount();
    lastToken = token;
    length++;
    if (Token.isGate(token)) {
      open(token == Token.NAND);
    } else {
      charge(Token.literal(token));
      fill(Token.literal(token));
    }
    if (length == lengthLimit) {
      completeFromSource();
    }
    return before - gateCount();
  }

  public Aig toAig() {
    if (!isComplete()) {
      throw new IllegalStateException("the circuit still has open slots");
    }
    return gates.toAig(outputs);
  }

  private void clear() {
    gates.truncate(0);
    depth = 0;
    output = 0;
    System.arraycopy(weightless, 0, wrong, 0, wrong.length);
    errorLeft = budget.limit();
    startOutput();
  }

  private void charge(int literal) {
    for (int word = 0; word < wrong.length && errorLeft > 0; word++) {
      long spoiled = slot().spoiledBy(gates.tables(), literal, word);
      wrong[word] |= spoiled;
      errorLeft -= budget.weigh(spoiled, word);
    }
  }

  private void completeFromSource() {
    if (!isComplete() && !source.config().pointerTokens()) {
      clear();
      while (!isComplete()) {
        fill(source.graph().output(output));
      }
    }
    while (!isComplete()) {
      // The source's output meets every slot beneath it in one polarity, so this search ends.
      int literal = 0;
      while (!slot().isMetBy(gates.tables(), literal, Slot.SOFT_ON)) {
        literal++;
      }
      fill(literal);
    }
  }

  private void open(boolean nand) {
    isNand[depth] = nand;
    firstFanin[depth] = Literal.NONE;
    countWhenOpened[depth] = gates.count();
    if (++depth == slots.size()) {
      slots.add(new Slot(source.specification().words()));
    }
    slot().becomeFanin(slots.get(depth - 1), nand, gates.tables(), Literal.NONE, wrong);
  }

  private void fill(int literal) {
    gates.buildFromSource(Literal.node(literal));
    int finished = literal;
    while (depth > 0 && firstFanin[depth - 1] != Literal.NONE) {
      depth--;
      int gate = gates.and(firstFanin[depth], finished, countWhenOpened[depth]);
      finished = Literal.negateIf(gate, isNand[depth]);
    }
    lastNode = Literal.node(finished);
    if (depth > 0) {
      firstFanin[depth - 1] = finished;
      slot().becomeFanin(slots.get(depth - 1), isNand[depth - 1], gates.tables(), finished, wrong);
    } else {
      outputs[output++] = finished;
      startOutput();
    }
  }

  private void startOutput() {
    if (isComplete()) {
      finalGateCount = toAig().gateCount();
    } else {
      slot().becomeOutput(source.specification(), output, wrong);
    }
  }
}
