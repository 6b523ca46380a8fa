/**
 * Trading gates for levels. Start with {@link dev.gatesmith.passes.depth.SopBalance}, which covers
 * a graph with cuts and builds each as a balanced sum of products.
 */
package dev.gatesmith.passes.depth;
