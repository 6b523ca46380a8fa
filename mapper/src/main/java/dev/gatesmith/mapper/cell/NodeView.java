package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Hashing;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.operators.NodeState;

/** Shows operators one node of the cover. */
abstract class NodeView implements NodeState {

  final CoverState state;
  private final Round round;
  int node;

  NodeView(CoverState state, Round round) {
    this.state = state;
    this.round = round;
  }

  @Override
  public final int round() {
    return round.index();
  }

  @Override
  public final int roundCount() {
    return round.count();
  }

  @Override
  public final boolean isDelayRound() {
    return round.kind() == Round.Kind.DELAY;
  }

  @Override
  public final boolean isExactRound() {
    return round.kind() == Round.Kind.EXACT_AREA;
  }

  @Override
  public final double delayTarget() {
    return round.delayTarget();
  }

  @Override
  public final int fanouts() {
    return state.fanouts[node];
  }

  @Override
  public final int references(int phase) {
    return state.references.fanoutCount(literal(phase));
  }

  @Override
  public final double expectedReferences(int phase) {
    return state.expectedReferences[literal(phase)];
  }

  @Override
  public final double required(int phase) {
    return state.required[literal(phase)];
  }

  @Override
  public final double expectedRequired(int phase) {
    return state.expectedRequired[literal(phase)];
  }

  @Override
  public final double earliestArrival(int phase) {
    return state.earliestArrivals[literal(phase)];
  }

  @Override
  public final double noise() {
    long mixed = ((long) round.index() << 32 | node) * Hashing.GOLDEN_RATIO;
    return (((mixed ^ (mixed >>> 32)) * Hashing.GOLDEN_RATIO) >>> 11) * 0x1p-53;
  }

  final int literal(int phase) {
    return Literal.of(node) | (phase & 1);
  }
}
