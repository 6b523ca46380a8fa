package dev.gatesmith.passes.local;

/** The values of some nodes on one set of patterns, 64 to a word. */
public interface SimulatedValues {
  boolean covers(int node);

  int words();

  /** Where a covered node's words start in {@link #tables}. */
  int offset(int node);

  long[] tables();
}
