package dev.gatesmith.api;

/**
 * The size of a circuit as an XOR-AND graph, which prices encrypted computation. The gates are
 * counted after structural hashing, and three ANDs that spell an XOR count as that XOR.
 */
public interface AndFigures {
  /** The multiplicative complexity. */
  int andCount();

  int xorCount();

  /** The multiplicative depth: the most ANDs on a path. */
  int andDepth();
}
