/**
 * Standard-cell libraries, read from genlib and Liberty files. Start with {@link
 * dev.gatesmith.cells.library.CellLibrary#read}.
 */
package dev.gatesmith.cells.library;
