package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Hashing;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.operators.NodeState;

/** Shows operators one node of a mapping. */
abstract class NodeView implements NodeState {

  final Mapping mapping;
  private final Round round;
  int node;

  NodeView(Mapping mapping, Round round) {
    this.mapping = mapping;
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
    return mapping.fanouts[node];
  }

  @Override
  public final int references(int phase) {
    return mapping.references.readers(literal(phase));
  }

  @Override
  public final double expectedReferences(int phase) {
    return mapping.expectedReferences[literal(phase)];
  }

  @Override
  public final double required(int phase) {
    return mapping.required[literal(phase)];
  }

  @Override
  public final double expectedRequired(int phase) {
    return mapping.expectedRequired[literal(phase)];
  }

  @Override
  public final double earliestArrival(int phase) {
    return mapping.earliestArrivals[literal(phase)];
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
