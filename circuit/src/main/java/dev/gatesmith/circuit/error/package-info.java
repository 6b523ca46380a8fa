/**
 * How far one circuit's outputs are from another's. {@link dev.gatesmith.circuit.error.ErrorMeter}
 * picks the surest method that fits; all of them work on one {@link
 * dev.gatesmith.circuit.error.ErrorCircuit}.
 */
package dev.gatesmith.circuit.error;
