package dev.gatesmith.cli.page;

import java.io.Serializable;
import java.util.List;

/**
 * Code or other long text, folded under its title.
 *
 * @param isOpen whether it starts unfolded
 */
public record Listing(String title, List<Passage> passages, boolean isOpen) implements Figure {
  /** Text under a caption. The lines of a unified diff are coloured. */
  public record Passage(String caption, String text, boolean isDiff) implements Serializable {}
}
