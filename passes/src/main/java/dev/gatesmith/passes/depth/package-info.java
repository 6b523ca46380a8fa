/**
 * Reducing depth. {@link dev.gatesmith.passes.depth.Balance} rebuilds trees of ANDs and adds no
 * gate. {@link dev.gatesmith.passes.depth.SopBalance} covers the graph with cuts, builds each as a
 * balanced sum of products (SOP), and may add gates.
 */
package dev.gatesmith.passes.depth;
