/**
 * Writes waveforms as value change dumps (VCD). Start at {@link
 * dev.gatesmith.formats.vcd.VcdWriter}.
 */
package dev.gatesmith.formats.vcd;
