package dev.gatesmith.cli.batch;

import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.page.Page;
import dev.gatesmith.cli.terminal.Failure;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.ProgressDisplay;
import dev.gatesmith.cli.terminal.Terminal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints reports in the form that the user chose.
 *
 * @param quiet leaves out progress, and any summary that is not the command's answer
 * @param purpose what standard output is for
 * @param page also gets every report, if the user asked for one
 */
public record Reporter(
    Terminal terminal, boolean json, boolean quiet, Purpose purpose, @Nullable Page page) {
  /** What standard output carries. */
  public enum Purpose {
    /** The report is what the user asked for, so it is printed even when quiet. */
    ANSWER,
    /** The report sums up work that went into files. */
    SUMMARY,
    /** A circuit, so that the report moves to standard error. */
    CIRCUIT
  }

  public ProgressDisplay startProgress(String task) {
    return ProgressDisplay.start(terminal, task, quiet);
  }

  /** A note tells of something lost or left out, so it is printed even when quiet. */
  public void notes(List<String> notes) {
    for (String note : notes) {
      terminal.note(note);
    }
  }

  public void show(Report report) {
    show(report, report.inFull());
  }

  /** Writes the page, if the user asked for one, once all has been shown. */
  public void writePage(String task, List<Figure> overview) {
    if (page != null) {
      page.write(task, overview);
    }
  }

  void showInBrief(Report report, String row) {
    show(report, report.inBrief(row));
  }

  /** Prints a batch's totals, except under {@code --json}, whose lines are one for each circuit. */
  void showTotals(String line) {
    if (!json && !quiet) {
      print(line);
    }
  }

  void showFailure(String input, Failure failure) {
    terminal.complain(failure.message());
    if (page != null) {
      page.addFailure(failure.message());
    }
    if (json) {
      print(
          new JsonObject()
              .put("input", input)
              .put("status", failure.status().code())
              .put("error", failure.message())
              .toLine());
    }
  }

  private void show(Report report, String text) {
    notes(report.notes());
    if (page != null) {
      page.add(report.asSection());
    }
    if (json) {
      print(report.asJson());
    } else if (!quiet || purpose == Purpose.ANSWER || report.hasAppendix()) {
      print(text);
    }
  }

  private void print(String lines) {
    if (purpose == Purpose.CIRCUIT) {
      terminal.remark(lines);
    } else {
      terminal.result(lines);
    }
  }
}
