/**
 * The forms in which emulators take a component: a C model and lookup tables. Start with {@link
 * dev.gatesmith.approx.components.export.ExportFormat}.
 */
package dev.gatesmith.approx.components.export;
