/**
 * The flows that map to LUTs, plain and tunable. Start with {@link
 * dev.gatesmith.search.mapping.lut.LutSearch}.
 */
package dev.gatesmith.search.mapping.lut;
