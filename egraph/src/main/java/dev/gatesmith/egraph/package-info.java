/**
 * E-graphs, which hold many equivalent terms at once, after "egg: Fast and Extensible Equality
 * Saturation". The package knows no circuits: a language is a set of {@link
 * dev.gatesmith.egraph.Operator}s. Start reading at {@link dev.gatesmith.egraph.EGraph}. {@link
 * dev.gatesmith.egraph.Saturation} grows a graph by rules, and {@link
 * dev.gatesmith.egraph.Extractor} takes a cheap term out of it.
 */
package dev.gatesmith.egraph;
