package dev.gatesmith.agents.mapping.program;

import java.util.Optional;

/** An operator's source, cut at the two marker lines. Only {@code body} may change. */
public record EvolveBlock(String before, String body, String after) {
  public static final String START = "// EVOLVE-BLOCK-START";
  public static final String END = "// EVOLVE-BLOCK-END";

  /** Empty unless each marker occurs once, in order. */
  public static Optional<EvolveBlock> find(String source) {
    int start = source.indexOf(START);
    int end = source.indexOf(END);
    if (start < 0 || start != source.lastIndexOf(START) || end != source.lastIndexOf(END)) {
      return Optional.empty();
    }
    int from = source.indexOf('\n', start) + 1;
    int to = source.lastIndexOf('\n', end) + 1;
    if (from == 0 || to < from) {
      return Optional.empty();
    }
    return Optional.of(
        new EvolveBlock(
            source.substring(0, from), source.substring(from, to), source.substring(to)));
  }

  public static EvolveBlock of(String source) {
    return find(source).orElseThrow(() -> new IllegalArgumentException("the markers are missing"));
  }

  /** The whole source, with another body. */
  public String around(String newBody) {
    return before + newBody.stripTrailing() + "\n" + after;
  }
}
