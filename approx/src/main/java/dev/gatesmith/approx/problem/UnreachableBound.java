package dev.gatesmith.approx.problem;

import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;

/**
 * A bound that is too small to certify.
 *
 * @param least the smallest bound that the same work could certify
 * @param patterns how many that work can test
 */
public record UnreachableBound(Metric metric, BigDecimal least, long patterns) {}
