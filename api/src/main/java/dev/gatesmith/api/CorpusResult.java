package dev.gatesmith.api;

import java.util.List;

/** What a corpus's folder holds, the work of earlier runs included. */
public interface CorpusResult {
  /** The pairs of a design and a recipe whose files are there. */
  int sampleCount();

  /** The networks and mapped netlists of those pairs. Each was proved. */
  long circuitCount();

  /** The designs of the test split, by the names of their folders. */
  List<String> testDesigns();

  /** What has no files because its proof ran out of work, as in {@code alu/recipe_3}. */
  List<String> withheld();

  /** Whether a cancellation or the time limit left work for a resumed run, and so no index. */
  boolean isInterrupted();
}
