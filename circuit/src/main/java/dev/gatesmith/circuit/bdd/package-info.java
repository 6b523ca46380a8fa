/**
 * Binary decision diagrams, which count errors and collapse circuits to two levels: see {@link
 * dev.gatesmith.circuit.bdd.Bdd}.
 */
package dev.gatesmith.circuit.bdd;
