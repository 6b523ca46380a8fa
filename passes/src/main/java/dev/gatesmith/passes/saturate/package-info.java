/**
 * Equality saturation on a region of an and-inverter graph. Start reading at {@link
 * dev.gatesmith.passes.saturate.RegionSaturation}.
 */
package dev.gatesmith.passes.saturate;
