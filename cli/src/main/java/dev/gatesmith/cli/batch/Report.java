package dev.gatesmith.cli.batch;

import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.page.Section;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Status;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The outcome for one circuit, in each form that it may be shown in: a headline with details below
 * it, a row of a batch's table, the JSON fields, a section of a page, and notes for standard error.
 */
@SuppressWarnings("serial") // Its collections and their values are all serializable.
public final class Report implements Serializable {
  /** The heading of the last column of most tables. */
  public static final String CHECK = "check";

  private static final long serialVersionUID = 1;
  private static final int LABEL_WIDTH = 9;

  private final String headline;
  private final List<String> details = new ArrayList<>();
  private final JsonObject json = new JsonObject();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, Long> tallies = new LinkedHashMap<>();
  private final Map<String, String> columns = new LinkedHashMap<>();
  private final List<Section.Fact> facts = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private String appendix = "";
  private Status status = Status.DONE;

  public Report(String headline) {
    this.headline = headline;
  }

  /** A cell of this circuit's row in a batch's table, after the circuit's name. */
  public Report column(String heading, Object value) {
    columns.put(heading, value.toString());
    return this;
  }

  /** What {@code --report} draws below the details. */
  public Report figures(List<Figure> more) {
    figures.addAll(more);
    return this;
  }

  /** Lines that the user asked for, which a batch prints too. */
  public Report appendix(String lines) {
    appendix = "\n" + lines;
    return this;
  }

  /** Adds to a total in a batch's last line. */
  public Report tally(String label, long amount) {
    tallies.put(label, amount);
    return this;
  }

  public Report detail(String label, String text) {
    facts.add(new Section.Fact(label, text));
    return textOnlyDetail(label, text);
  }

  /** A detail for the terminal only, since the HTML page shows it in a figure. */
  public Report textOnlyDetail(String label, String text) {
    details.add("  " + label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + text);
    return this;
  }

  /** A key of {@code --json}, which is kept for ever once released. */
  public Report field(String key, Object value) {
    json.put(key, value);
    return this;
  }

  public Report notes(List<String> more) {
    notes.addAll(more);
    return this;
  }

  public Report endingIn(Status outcome) {
    status = outcome;
    return this;
  }

  public Status status() {
    return status;
  }

  Map<String, Long> tallies() {
    return tallies;
  }

  boolean hasAppendix() {
    return !appendix.isEmpty();
  }

  Map<String, String> columns() {
    return columns;
  }

  String inBrief(String row) {
    return row + appendix;
  }

  Section asSection() {
    return new Section(headline, facts, notes, figures);
  }

  String inFull() {
    return headline + (details.isEmpty() ? "" : "\n" + String.join("\n", details)) + appendix;
  }

  String asJson() {
    return new JsonObject().putAll(json).put("notes", notes).toLine();
  }

  List<String> notes() {
    return notes;
  }
}
