/**
 * Runs a checkpoint in plain Java, on the Vector API where the JVM has it. Start with {@link
 * dev.gatesmith.model.simd.SimdPolicy}.
 */
package dev.gatesmith.model.simd;
