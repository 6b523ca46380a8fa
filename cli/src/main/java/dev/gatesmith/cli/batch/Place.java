package dev.gatesmith.cli.batch;

import java.nio.file.Path;

/**
 * A path and the argument as it was typed. The argument keeps what a path loses: a trailing slash,
 * or that it is a built-in name.
 */
public record Place(String word, Path path) {
  public static Place local(String word) {
    return new Place(word, Path.of(word));
  }
}
