package dev.gatesmith.cli.batch;

import java.nio.file.Path;

/** A path with the word that named it, which may say more: a final slash, or a built-in name. */
public record Place(String word, Path path) {
  public static Place local(String word) {
    return new Place(word, Path.of(word));
  }
}
