/**
 * Reads and writes circuit files. Start with {@link dev.gatesmith.formats.CircuitFiles}; each
 * format has a package below this one.
 */
package dev.gatesmith.formats;
