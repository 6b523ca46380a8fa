package dev.gatesmith.cli.page;

import java.io.Serializable;
import java.util.Base64;
import java.util.List;

/** Pictures side by side. The page holds them itself. */
public record Pictures(String title, List<Picture> pictures) implements Figure {
  /** A PNG file in Base64, under a caption. */
  public record Picture(String caption, String png) implements Serializable {
    public static Picture of(String caption, byte[] png) {
      return new Picture(caption, Base64.getEncoder().encodeToString(png));
    }
  }
}
