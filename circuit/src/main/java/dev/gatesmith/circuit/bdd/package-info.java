/**
 * Binary decision diagrams, for model counting and for collapsing a circuit to two levels: see
 * {@link dev.gatesmith.circuit.bdd.Bdd}.
 */
package dev.gatesmith.circuit.bdd;
