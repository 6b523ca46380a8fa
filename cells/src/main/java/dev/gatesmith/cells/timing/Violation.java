package dev.gatesmith.cells.timing;

/** A net that exceeds a design rule. The value is in femtofarads, picoseconds or fanout loads. */
public record Violation(int signal, Rule rule, double value, double limit) {
  /** Named as in Liberty. */
  public enum Rule {
    MAX_CAPACITANCE,
    MAX_TRANSITION,
    MAX_FANOUT
  }
}
