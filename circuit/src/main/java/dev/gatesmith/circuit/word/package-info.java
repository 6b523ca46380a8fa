/**
 * The word-level graph: arithmetic on exact integers, with each truncation as a node of its own.
 * Start with {@link dev.gatesmith.circuit.word.WordGraph}. {@link
 * dev.gatesmith.circuit.word.WordLayout} gives the nodes their widths in hardware, and {@link
 * dev.gatesmith.circuit.word.Lowering} turns them into gates.
 */
package dev.gatesmith.circuit.word;
