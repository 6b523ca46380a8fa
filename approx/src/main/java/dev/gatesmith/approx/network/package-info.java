/**
 * A mutable and-inverter graph with incremental simulation, on which local changes are tried. Start
 * with {@link dev.gatesmith.approx.network.Network}.
 */
package dev.gatesmith.approx.network;
