package dev.gatesmith.circuit.word;

import java.util.Map;

/**
 * A word-level design, with the names that its source gave to its values.
 *
 * @param names by node, the net whose assignment computes it, such as {@code sum} or {@code
 *     tap3.product}. The nodes of one expression share a name.
 */
public record NamedWords(WordDesign design, Map<Integer, String> names) {
  public NamedWords {
    names = Map.copyOf(names);
  }
}
