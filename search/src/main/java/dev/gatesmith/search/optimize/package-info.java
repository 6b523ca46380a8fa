/**
 * The search that shrinks a whole circuit with every engine. Start with {@link
 * dev.gatesmith.search.optimize.OptimizationFlow}, then {@link
 * dev.gatesmith.search.optimize.Optimizer}.
 */
package dev.gatesmith.search.optimize;
