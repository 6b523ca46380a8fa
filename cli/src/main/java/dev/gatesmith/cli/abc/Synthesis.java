package dev.gatesmith.cli.abc;

import dev.gatesmith.api.Check;
import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.api.MapOptions.Objective;
import dev.gatesmith.api.MapResult;
import dev.gatesmith.api.Model;
import dev.gatesmith.api.ModelOptions;
import dev.gatesmith.api.NetlistFigures;
import dev.gatesmith.api.OptimizeResult;
import dev.gatesmith.api.ResynthesisOptions;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.SynthesisResult;
import dev.gatesmith.api.TimingFigures;
import dev.gatesmith.api.WriteResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Calls {@link Gatesmith#synthesize} in place of a whole script, and writes the netlist. */
record Synthesis(Request request, Settings settings, Libraries libraries) {
  /** Returns the lines for the log. */
  List<String> run(Instruction write) {
    Circuit source = request.circuit(write);
    Request.Target target = request.target(write, libraries);
    Objective objective = settings.objective().orElse(target.objective());
    MapOptions options = target.options().withObjective(objective).withEffort(settings.effort());
    RunOptions run = RunOptions.defaults().withSeed(settings.seed());
    SynthesisResult result =
        settings.time().isEmpty()
            ? Gatesmith.synthesize(source, options, run)
            : resynthesize(source, options, run.withTimeLimit(settings.time().get()));
    MapResult netlist = result.netlist();
    NetlistFigures figures = netlist.figures();
    WriteResult written = Gatesmith.write(netlist, write.file(), CircuitFormat.BLIF, run);

    var lines = new ArrayList<String>();
    lines.add(describe(objective));
    figures.timing().ifPresent(timing -> lines.add(describe(timing.conditions())));
    result.optimization().ifPresent(optimized -> lines.add(describe(source, optimized)));
    lines.add(describe(figures) + "; " + written.check().description());
    if (request.delayTarget().isPresent() && !netlist.meetsRequiredTime()) {
      lines.add("warning: the delay target is not met");
    }
    int violations = figures.timing().map(timing -> timing.violations().size()).orElse(0);
    if (violations > 0) {
      lines.add("warning: limits on load, slew or fanout that are exceeded: " + violations);
    }
    lines.addAll(target.notes());
    lines.addAll(source.notes());
    lines.addAll(written.notes());
    lines.addAll(request.account(figures.timing().isPresent()));
    return lines;
  }

  private SynthesisResult resynthesize(Circuit source, MapOptions options, RunOptions run) {
    ResynthesisOptions search = settings.resynthesis();
    if (settings.model().isEmpty()) {
      return Gatesmith.synthesize(source, options.withResynthesis(search), run);
    }
    ModelOptions checkpoint = ModelOptions.defaults().withFile(settings.model().get());
    try (Model model = Gatesmith.loadModel(checkpoint)) {
      return Gatesmith.synthesize(source, options.withResynthesis(search.withModel(model)), run);
    }
  }

  private String describe(Objective objective) {
    return settings.describe(objective)
        + (request.delayTarget().isPresent()
            ? ", delay target " + decimal(request.delayTarget().getAsDouble())
            : "");
  }

  private static String describe(TimingFigures.Conditions conditions) {
    String drivers = String.join(", ", conditions.drivers());
    return "buffered and sized for driving cell "
        + (drivers.isEmpty() ? "none" : drivers)
        + ", output load "
        + decimal(conditions.greatestOutputLoad())
        + " fF, wire load "
        + conditions.wireLoad();
  }

  private static String describe(Circuit source, OptimizeResult optimized) {
    Circuit result = optimized.circuit();
    Check check = optimized.check();
    return String.format(
        Locale.ROOT,
        "gates %d -> %d, depth %d -> %d; %s%s",
        source.gateCount(),
        result.gateCount(),
        source.depth(),
        result.depth(),
        check.level() == Check.Level.PROVED ? "" : "each step proved, and the whole ",
        check.description());
  }

  private String describe(NetlistFigures figures) {
    return request.wantsLuts()
        ? "LUTs " + figures.gateCount() + ", depth " + (int) figures.delay()
        : "cells "
            + figures.gateCount()
            + ", area "
            + decimal(figures.area())
            + ", delay "
            + decimal(figures.delay());
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
