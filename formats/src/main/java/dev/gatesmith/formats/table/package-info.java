/**
 * Two-level formats: Espresso's PLA and the IWLS contest's truth tables. Start with {@link
 * dev.gatesmith.formats.table.PlaReader}.
 */
package dev.gatesmith.formats.table;
