/**
 * Drawings of a design's logic, in DOT and GraphML. Start with {@link
 * dev.gatesmith.formats.graph.GraphWriter}.
 */
package dev.gatesmith.formats.graph;
