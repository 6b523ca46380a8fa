/**
 * Makes a {@link dev.gatesmith.circuit.mount.Storage} look like a {@code java.nio} file system, so
 * that every reader and writer works on it unchanged. Start at {@link
 * dev.gatesmith.circuit.mount.Mount}.
 */
package dev.gatesmith.circuit.mount;
