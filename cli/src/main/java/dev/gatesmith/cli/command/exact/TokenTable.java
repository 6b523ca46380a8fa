package dev.gatesmith.cli.command.exact;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.internal.TokenTrace;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.search.generate.Generated;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** What {@code --show-tokens} prints: a row for each step, its choice indented as in the tree. */
final class TokenTable {
  private static final int DEEPEST_INDENT = 10;
  private static final String ROW = "  %4s  %6s  %-16s  %s";

  private TokenTable() {}

  static Report add(TokenTrace trace, Circuit source, Report report) {
    var rows = new StringJoiner("\n").add(legend(source));
    rows.add(String.format(Locale.ROOT, ROW, "step", "output", "choice", "allowed"));
    var steps = new ArrayList<JsonObject>();
    for (Generated.Choice choice : trace.choices()) {
      String chosen = " ".repeat(Math.min(choice.depth(), DEEPEST_INDENT)) + choice.chosen();
      String allowed = String.join(" ", choice.allowed());
      rows.add(String.format(Locale.ROOT, ROW, steps.size() + 1, choice.output(), chosen, allowed));
      steps.add(
          new JsonObject()
              .put("output", choice.output())
              .put("allowed", choice.allowed())
              .put("choice", choice.chosen()));
    }
    return report.appendix(rows.toString()).field("tokens", steps);
  }

  private static String legend(Circuit source) {
    var legend = new StringJoiner(", ", "  tokens   ", "");
    List<String> inputs = source.inputs();
    for (int i = 0; i < inputs.size(); i++) {
      if (!inputs.get(i).isEmpty()) {
        legend.add("x" + i + " is " + inputs.get(i));
      }
    }
    return legend.add("gN points to a gate, ! negates").toString();
  }
}
