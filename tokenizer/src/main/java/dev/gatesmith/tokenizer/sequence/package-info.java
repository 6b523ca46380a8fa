/**
 * Circuits as top-down token sequences. {@link dev.gatesmith.tokenizer.sequence.PartialCircuit}
 * turns tokens into a circuit under the exact or the error-tolerant mask, and {@link
 * dev.gatesmith.tokenizer.sequence.TargetSequence} turns a circuit into tokens.
 */
package dev.gatesmith.tokenizer.sequence;
