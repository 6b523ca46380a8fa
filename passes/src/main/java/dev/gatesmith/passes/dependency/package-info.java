/**
 * Replaces large cones by small functions of signals from anywhere in the circuit. Start with
 * {@link dev.gatesmith.passes.dependency.GlobalResubstitution}.
 */
package dev.gatesmith.passes.dependency;
