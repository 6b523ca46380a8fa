/**
 * The engines that propose changes: approximate resubstitution, the transformer and the exact
 * passes. Start with {@link dev.gatesmith.approx.engine.Resubstitution}.
 */
package dev.gatesmith.approx.engine;
