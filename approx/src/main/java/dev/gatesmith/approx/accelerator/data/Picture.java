package dev.gatesmith.approx.accelerator.data;

/** A grey picture. Immutable. */
public final class Picture {
  private final String name;
  private final int width;
  private final int white;
  private final char[] levels;

  /**
   * Keeps the array.
   *
   * @param name what messages call it
   * @param white the greatest level that its format has, at most 65,535
   * @param levels row by row, from the top
   */
  public Picture(String name, int width, int white, char[] levels) {
    this.name = name;
    this.width = width;
    this.white = white;
    this.levels = levels;
  }

  public String name() {
    return name;
  }

  public int width() {
    return width;
  }

  public int height() {
    return levels.length / width;
  }

  public int white() {
    return white;
  }

  public int level(int x, int y) {
    return levels[y * width + x];
  }
}
