/**
 * The error of a sequential circuit over clock cycles, by model checking, after "Precise Error
 * Determination of Approximated Components in Sequential Circuits with Model Checking". Start at
 * {@link dev.gatesmith.verify.sequential.SequentialMeter}, which turns each figure and limit into a
 * {@code Query} for the engines of the {@code Portfolio}.
 */
package dev.gatesmith.verify.sequential;
