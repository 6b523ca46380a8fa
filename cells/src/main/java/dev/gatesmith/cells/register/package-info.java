/**
 * Puts a library's flip-flop and latch cells in place of a design's latches. Start with {@link
 * dev.gatesmith.cells.register.RegisterMapping}.
 */
package dev.gatesmith.cells.register;
