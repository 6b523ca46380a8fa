package dev.gatesmith.cli.abc;

import dev.gatesmith.api.Check;
import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.Effort;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.api.MapResult;
import dev.gatesmith.api.NetlistFigures;
import dev.gatesmith.api.OptimizeOptions;
import dev.gatesmith.api.OptimizeResult;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.WriteResult;
import dev.gatesmith.cli.abc.Settings.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What Gatesmith does in place of a whole script: it optimizes, maps, checks and writes. */
record Synthesis(Request request, Settings settings, Libraries libraries) {
  /** Of the smallest netlist's delay. Down to here speed costs little area, and then ever more. */
  private static final double BALANCED_SHARE = 0.85;

  /** Returns the lines for the log. */
  List<String> run(Instruction write) {
    Circuit source = request.circuit(write);
    MapOptions target = request.target(write, libraries);
    Objective objective = settings.objective().orElseGet(() -> request.objective(libraries));
    RunOptions run = RunOptions.defaults();
    OptimizeResult optimized = Gatesmith.optimize(source, optimization(source, objective), run);
    MapResult netlist = map(optimized.circuit(), target, objective, run);
    WriteResult written = Gatesmith.write(netlist, write.file(), CircuitFormat.BLIF, run);

    var lines = new ArrayList<String>();
    lines.add(describe(objective));
    lines.add(describe(source, optimized));
    lines.add(describe(netlist.figures()) + "; " + written.check().description());
    if (request.delayTarget().isPresent() && !netlist.meetsRequiredTime()) {
      lines.add("warning: the delay target is not met");
    }
    lines.addAll(source.notes());
    lines.addAll(written.notes());
    lines.addAll(request.account());
    return lines;
  }

  /** A delay that the script sets comes before any objective. */
  private MapResult map(Circuit circuit, MapOptions target, Objective objective, RunOptions run) {
    MapOptions smallest = target.withObjective(MapOptions.Objective.AREA);
    MapOptions options = objective == Objective.AREA ? smallest : target;
    if (objective == Objective.BALANCED && !request.setsTheDelay()) {
      double delay = Gatesmith.map(circuit, smallest, run).figures().delay();
      options = target.withRequiredTime(BALANCED_SHARE * delay);
    }
    Effort effort = settings.effort() == Effort.FAST ? Effort.DEFAULT : Effort.MAX;
    return Gatesmith.map(
        circuit, options.withEffort(request.wantsLuts() ? settings.effort() : effort), run);
  }

  /** Levels are traded for gates only where delay is of no concern. */
  private OptimizeOptions optimization(Circuit source, Objective objective) {
    OptimizeOptions options = OptimizeOptions.defaults();
    if (settings.effort() != Effort.MAX) {
      return options.withEffort(Effort.FAST);
    }
    boolean mayDeepen = objective == Objective.AREA && !request.setsTheDelay();
    return mayDeepen ? options : options.withMaxDepth(Math.max(1, source.depth()));
  }

  private String describe(Objective objective) {
    String words = "effort " + settings.effort() + ", objective " + objective;
    return words.toLowerCase(Locale.ROOT)
        + (request.delayTarget().isPresent()
            ? ", delay target " + decimal(request.delayTarget().getAsDouble())
            : "");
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
