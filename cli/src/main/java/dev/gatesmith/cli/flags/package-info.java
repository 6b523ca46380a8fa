/**
 * The groups of flags that several commands mix in, and the readers of their values. Start at
 * {@link dev.gatesmith.cli.flags.FileJobFlags}, which is {@code IN... -o OUT}.
 */
package dev.gatesmith.cli.flags;
