package dev.gatesmith.cli.batch;

import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.page.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A batch's rows. Each is printed as its job ends, so the widths are fixed before any is known. */
final class BatchTable {
  private static final String FIRST_HEADING = "input";
  private static final int NARROWEST_COLUMN = 7;

  private final int nameWidth;
  private final List<Table> tables = new ArrayList<>();

  BatchTable(List<? extends Job> jobs) {
    int widest = FIRST_HEADING.length();
    for (Job job : jobs) {
      widest = Math.max(widest, job.name().length());
    }
    nameWidth = widest;
  }

  /** Returns the row as text, below its headings if they are not those of the row before. */
  String add(Job job, Map<String, String> columns) {
    var headings = new ArrayList<>(columns.keySet());
    headings.add(0, FIRST_HEADING);
    var cells = new ArrayList<>(columns.values());
    cells.add(0, job.name());
    boolean isFirst = tables.isEmpty() || !last().headings().equals(headings);
    if (isFirst) {
      tables.add(new Table("Results", headings, new ArrayList<>()));
    }
    last().rows().add(cells);
    return (isFirst ? line(headings) + "\n" : "") + line(cells);
  }

  List<Figure> figures() {
    return List.copyOf(tables);
  }

  private Table last() {
    return tables.get(tables.size() - 1);
  }

  /** Figures line up on the right, and the words of a check on the left. */
  private String line(List<String> cells) {
    var line = new StringBuilder(cells.get(0)).append(padding(cells.get(0), nameWidth));
    for (int i = 1; i < cells.size(); i++) {
      String heading = last().headings().get(i);
      int width = heading.equals(Report.CHECK) ? 0 : Math.max(NARROWEST_COLUMN, heading.length());
      line.append("  ").append(padding(cells.get(i), width)).append(cells.get(i));
    }
    return line.toString();
  }

  private static String padding(String cell, int width) {
    return " ".repeat(Math.max(0, width - cell.length()));
  }
}
