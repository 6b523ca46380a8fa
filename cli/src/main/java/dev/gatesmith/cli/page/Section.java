package dev.gatesmith.cli.page;

import java.io.Serializable;
import java.util.List;

/** What a page says of one circuit or one run. */
public record Section(String heading, List<Fact> facts, List<String> notes, List<Figure> figures) {
  /** A line of a summary. An empty label continues the line before. */
  public record Fact(String label, String text) implements Serializable {}
}
