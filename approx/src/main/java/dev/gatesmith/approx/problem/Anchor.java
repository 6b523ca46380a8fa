package dev.gatesmith.approx.problem;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.verify.error.WorstCaseBound;
import java.math.BigInteger;
import java.util.List;

/**
 * A truncated form that worst cases are proved against, in place of the exact circuit. Its own
 * distance from that one is bounded by construction, and distances add. SAT can compare a
 * multiplier with a slightly changed copy of itself, though not with one of another structure.
 *
 * @param worstCases for each word, a limit on the form's distance from the exact circuit
 * @param leftovers for each word, how far from the form a circuit may be to keep the plan's bounds
 */
public record Anchor(Aig graph, List<BigInteger> worstCases, List<WorstCaseBound> leftovers) {}
