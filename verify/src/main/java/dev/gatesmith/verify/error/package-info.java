/**
 * How far one circuit's outputs are from another's. {@link dev.gatesmith.verify.error.ErrorMeter}
 * picks the surest method that fits; all of them work on one {@link
 * dev.gatesmith.verify.error.ErrorCircuit}.
 */
package dev.gatesmith.verify.error;
