/**
 * Shrinks a circuit within error bounds. Start with {@link dev.gatesmith.approx.Approximator}.
 * Three sets of patterns keep it honest: a {@code Walk} changes the circuit on one, the {@code
 * Referee} judges each round on a second, and the {@code Certifier} tests the result on a third.
 */
package dev.gatesmith.approx;
