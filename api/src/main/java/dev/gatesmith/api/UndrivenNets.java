package dev.gatesmith.api;

/** What reading makes of a net that reaches an output or a latch, and that nothing drives. */
public enum UndrivenNets {
  /** The file is bad input. */
  REFUSE,
  /** The net is tied to 0. */
  ZERO,
  /** The net is tied to 1. */
  ONE,
  /** The net becomes a new input, after the file's own. */
  INPUT
}
