/**
 * Resubstitution with don't-cares: in a window by {@link
 * dev.gatesmith.passes.resubstitute.Resubstitution}, and guided by simulation and SAT by {@link
 * dev.gatesmith.passes.resubstitute.GuidedResubstitution}. Both search with {@code DivisorSearch}.
 */
package dev.gatesmith.passes.resubstitute;
