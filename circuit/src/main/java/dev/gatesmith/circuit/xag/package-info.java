/**
 * The XOR-AND graph, in which encrypted computation is priced. Start reading at {@link
 * dev.gatesmith.circuit.xag.Xag}.
 */
package dev.gatesmith.circuit.xag;
