package dev.gatesmith.cli.command.exact;

import dev.gatesmith.api.AndFigures;
import dev.gatesmith.api.Check;
import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.WriteResult;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.terminal.Wording;
import java.util.List;
import java.util.function.Consumer;

/** A circuit before and after, with the part of the report that optimize and generate share. */
record SizeReport(FileJob job, Circuit before, Circuit after, Check check, WriteResult written) {

  Report report(boolean interrupted) {
    return report("equivalent", interrupted);
  }

  /** Builds the report, in which {@code claim} says what the check proved, such as "equivalent". */
  Report report(String claim, boolean interrupted) {
    return report(claim, interrupted, this::addGates);
  }

  /** Shows ANDs in place of the AIG's gates, which stay in the JSON. */
  Report reportAnds(List<AndFigures> front, boolean interrupted) {
    return report(
        "equivalent",
        interrupted,
        new AndReport(before.andFigures(), after.andFigures(), front)::addTo);
  }

  private void addGates(Report report) {
    int depthBefore = before.depth();
    int depthAfter = after.depth();
    report
        .column("gates before", before.gateCount())
        .column("gates", after.gateCount())
        .column("depth before", depthBefore)
        .column("depth", depthAfter)
        .detail("gates", before.gateCount() + " -> " + after.gateCount() + percentage())
        .detail("depth", depthBefore + " -> " + depthAfter)
        .tally("gates before", before.gateCount())
        .tally("gates after", after.gateCount());
  }

  private Report report(String claim, boolean interrupted, Consumer<Report> addSizes) {
    String level = Wording.word(weakerLevel());
    String ending = interrupted ? " (interrupted: the best so far)" : "";
    var report = new Report(job.name() + " -> " + job.targetName() + ending);
    addSizes.accept(report);
    return report
        .column(Report.CHECK, level + ending)
        .detail("check", describeCheck(claim))
        .field("input", job.name())
        .field("output", job.targetName())
        .field("gates_before", before.gateCount())
        .field("gates", after.gateCount())
        .field("depth_before", before.depth())
        .field("depth", after.depth())
        .field("check", level)
        .field("interrupted", interrupted)
        .notes(before.notes())
        .notes(written.notes())
        .notes(job.notesOnLostGates());
  }

  private Check.Level weakerLevel() {
    Check.Level file = written.check().level();
    return file.compareTo(check.level()) > 0 ? file : check.level();
  }

  private String describeCheck(String claim) {
    String logic =
        check.level() == Check.Level.PROVED
            ? claim + ", " + check.description()
            : "each step proved; the whole " + check.description();
    Check file = written.check();
    return file.level() == Check.Level.PROVED ? logic : logic + "; the file " + file.description();
  }

  private String percentage() {
    int saved = before.gateCount() - after.gateCount();
    return saved == 0
        ? ""
        : " ("
            + Wording.tenths(100.0 * Math.abs(saved) / before.gateCount())
            + (saved > 0 ? " % fewer)" : " % more)");
  }
}
