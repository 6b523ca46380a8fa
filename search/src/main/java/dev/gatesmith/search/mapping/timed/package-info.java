/**
 * The flows that map a design to cells under load. Start with {@link
 * dev.gatesmith.search.mapping.timed.TimedFlow}; {@link
 * dev.gatesmith.search.mapping.timed.NetlistFlow} adds the registers and kept instances.
 */
package dev.gatesmith.search.mapping.timed;
