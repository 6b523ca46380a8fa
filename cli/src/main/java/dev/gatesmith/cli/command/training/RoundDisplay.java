package dev.gatesmith.cli.command.training;

import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.terminal.ProgressDisplay;
import dev.gatesmith.data.training.TrainingJob;
import dev.gatesmith.data.training.Validation;
import java.util.Locale;

/** Shows a training job's progress, and a line for each round. */
record RoundDisplay(ProgressDisplay display, Reporter reporter) implements TrainingJob.Listener {
  @Override
  public void progressed(double fraction, String activity) {
    display.update(fraction, activity);
  }

  @Override
  public void validated(Validation now) {
    if (!reporter.quiet()) {
      Validation.Tally tally = now.tally();
      String beaten =
          tally.searched() == 0
              ? ""
              : "; search beat " + tally.beaten() + " of " + tally.searched() + " targets";
      reporter
          .terminal()
          .remark(
              "step "
                  + now.step()
                  + ": loss "
                  + losses(now)
                  + (now.hasGates() ? "; gates " + gates(now) : "")
                  + beaten);
    }
  }

  static String losses(Validation at) {
    return String.format(
        Locale.ROOT, "%.3f training, %.3f validation", at.trainingLoss(), at.validationLoss());
  }

  static String gates(Validation at) {
    Validation.Gates gates = at.gates();
    return String.format(
        Locale.ROOT,
        at.tally().searched() == 0
            ? "%1$.2f source, %2$.2f greedy, %4$.2f teacher"
            : "%.2f source, %.2f greedy, %.2f searched, %.2f teacher",
        gates.source(),
        gates.greedy(),
        gates.searched(),
        gates.teacher());
  }
}
