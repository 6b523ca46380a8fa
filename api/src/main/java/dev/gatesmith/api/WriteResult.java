package dev.gatesmith.api;

import java.util.List;

/** The outcome of writing a circuit. */
public interface WriteResult {
  /** How the bytes, read back, were checked against the circuit. */
  Check check();

  /** What the format could not hold, and what had to be renamed. */
  List<String> notes();
}
