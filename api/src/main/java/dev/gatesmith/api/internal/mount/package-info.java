/**
 * Makes a {@link dev.gatesmith.api.internal.mount.Storage} look like a {@code java.nio} file
 * system, so that every reader and writer works on it unchanged. Start at {@link
 * dev.gatesmith.api.internal.mount.Mount}.
 */
package dev.gatesmith.api.internal.mount;
