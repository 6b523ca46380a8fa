/**
 * What every long operation shares: the {@link dev.gatesmith.circuit.run.Budget} that stops it, the
 * threads or {@link dev.gatesmith.circuit.run.Tasks} it runs on, the exception for bad input, and
 * the safe way to write its result.
 */
package dev.gatesmith.circuit.run;
