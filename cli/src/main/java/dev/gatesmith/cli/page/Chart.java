package dev.gatesmith.cli.page;

import dev.gatesmith.cli.terminal.JsonObject;
import java.io.Serializable;
import java.util.List;

/**
 * Series over two axes. A series of bars stands alone in its chart.
 *
 * @param across what the horizontal axis measures
 * @param up what the vertical axis measures
 */
public record Chart(String title, String across, String up, List<Series> series) implements Figure {
  /** How a series is drawn. */
  public enum Shape {
    LINE,
    /** Each value holds until the next. */
    STEPS,
    DOTS,
    /** A thin line joins the first point to the second, the third to the fourth, and so on. */
    LINKS,
    /** Vertical bars, each over its point's label. */
    COLUMNS,
    /** Horizontal bars, each beside its point's label, which leaves room for long names. */
    ROWS
  }

  /** Points that are drawn alike. */
  public record Series(String name, Shape shape, List<Point> points) implements Serializable {}

  /** A point whose {@code x} or {@code y} is not finite is left out. */
  public record Point(double x, double y, String label) implements Serializable {
    public static Point at(double x, double y) {
      return new Point(x, y, "");
    }

    public static Point bar(String label, double size) {
      return new Point(0, size, label);
    }
  }

  public static Chart of(String title, String across, String up, Shape shape, List<Point> points) {
    return new Chart(title, across, up, List.of(new Series(title, shape, points)));
  }

  /** What page.js draws from. */
  String toJson() {
    return new JsonObject()
        .put("across", across)
        .put("up", up)
        .put("series", series.stream().map(Chart::toJson).toList())
        .toLine();
  }

  private static JsonObject toJson(Series series) {
    List<List<Object>> points =
        series.points().stream()
            .filter(point -> Double.isFinite(point.x()) && Double.isFinite(point.y()))
            .map(point -> List.<Object>of(point.x(), point.y(), point.label()))
            .toList();
    return new JsonObject()
        .put("name", series.name())
        .put("shape", series.shape().name())
        .put("points", points);
  }
}
