/**
 * The Berkeley Logic Interchange Format. Start with {@link dev.gatesmith.formats.blif.BlifReader}.
 */
package dev.gatesmith.formats.blif;
