package dev.gatesmith.cli.abc;

import dev.gatesmith.api.Effort;
import dev.gatesmith.api.Engine;
import dev.gatesmith.api.MapOptions.Objective;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.xaiger.Xaiger;
import dev.gatesmith.formats.xaiger.XaigerReader;
import dev.gatesmith.formats.xaiger.XaigerWriter;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.lut.BoxOrder;
import dev.gatesmith.mapper.lut.LutLibrary;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.mapper.lut.PortTiming;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.resubstitute.LutStructures;
import dev.gatesmith.mapper.resubstitute.TimedLuts;
import dev.gatesmith.search.mapping.MappingSettings.Intensity;
import dev.gatesmith.search.mapping.cost.ResynthesisFlow;
import dev.gatesmith.search.mapping.lut.LutGoal;
import dev.gatesmith.search.mapping.lut.LutSearch;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.Resynthesis;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What Gatesmith does in place of the script of Yosys's {@code abc9} pass: it maps the logic of an
 * XAIGER file to LUTs, with timing through the boxes, proves the netlist and writes it.
 *
 * <p>Yosys takes any output file that exists, whatever the exit status, so nothing is written
 * before the proof.
 */
final class Abc9Synthesis {
  /**
   * The percent of area that one percent of delay is worth. One wire delay stands for all routing,
   * so the last percent of modelled delay is not worth many LUTs. Chosen on examples/rtl.
   */
  private static final int DELAY_WEIGHT = 2;

  private final Path file;
  private final Xaiger source;

  /** The mapping command that {@link #encoded} answers. Yosys has one result written twice. */
  private @Nullable Instruction served;

  private byte[] encoded = {};

  Abc9Synthesis(Path file) {
    this.file = file;
    source = XaigerReader.read(Source.read(file, Limits.DEFAULT));
  }

  /** Returns the lines for the log. */
  List<String> write(Instruction write, Request request, Settings settings) {
    Instruction mapper = request.lutMapper(write);
    AtomicFile.requireWritable(write.file());
    List<String> log = mapper.equals(served) ? List.of() : map(mapper, request, settings);
    served = mapper;
    AtomicFile.write(write.file(), encoded);
    return log;
  }

  private List<String> map(Instruction mapper, Request request, Settings settings) {
    LutFile luts = request.lutFile(mapper);
    var target = new LutTarget(library(mapper, luts), ports(mapper, request, luts));
    Objective objective = settings.objective().orElseGet(() -> objectiveOf(mapper));
    OptionalDouble wanted = mapper.number('D');
    LutGoal goal =
        wanted.isPresent()
            ? new LutGoal.AreaWithin(
                (int) Math.min(LutLibrary.LATEST, wanted.getAsDouble() * luts.timeScale()))
            : goalOf(objective);
    var options = new LutSearch.Options(target, goal, intensity(settings.effort()));
    LutSearch.Result result =
        settings.time().isEmpty() && settings.effort() != Effort.MAX
            ? LutSearch.map(source.logic(), options, Budget.unlimited(), Workers.onAllCores())
            : resynthesis(settings).mapToLuts(source.logic(), options);
    if (result.outcome() != NetlistProof.Outcome.PROVED) {
      throw new IllegalStateException(file + ": the netlist has no proof: " + result.outcome());
    }
    encoded = encode(result.luts());

    var lines = new ArrayList<String>();
    lines.add(settings.describe(objective));
    lines.add(describe(result.luts(), luts));
    if (wanted.isPresent() && result.luts().delay() > goal.requiredTime()) {
      lines.add("warning: the delay target " + plain(wanted.getAsDouble()) + " is not met");
    }
    if (settings.model().isPresent()
        || settings.engines().filter(set -> set.contains(Engine.TRANSFORMER)).isPresent()) {
      lines.add("warning: the transformer does not run under abc9");
    }
    if (!source.clockClasses().isEmpty()) {
      lines.add(Request.keptFlipFlops(source.clockClasses().size()));
    }
    lines.addAll(request.accountOfCommands(false));
    return lines;
  }

  /** The transformer works on windows, which are not cut where there may be boxes. */
  private static ResynthesisFlow resynthesis(Settings settings) {
    var engines = EnumSet.noneOf(OptimizerEngine.class);
    for (Engine engine : settings.engines().orElse(Set.of(Engine.PASSES, Engine.REWIRE))) {
      engines.add(OptimizerEngine.valueOf(engine.name()));
    }
    engines.remove(OptimizerEngine.TRANSFORMER);
    return new ResynthesisFlow(
        new Resynthesis.Options(engines, null, settings.seed(), Workers.onAllCores()),
        settings
            .time()
            .map(time -> Budget.ofSeconds(time.toNanos() / 1e9))
            .orElse(Budget.unlimited()),
        (best, done) -> {});
  }

  private static Objective objectiveOf(Instruction mapper) {
    if (mapper.has('a')) {
      return Objective.AREA;
    }
    return mapper.number('D').isPresent() ? Objective.DELAY : Objective.BALANCED;
  }

  private static LutGoal goalOf(Objective objective) {
    return switch (objective) {
      case DELAY -> LutGoal.leastDelay();
      case BALANCED -> new LutGoal.Product(DELAY_WEIGHT);
      case AREA -> LutGoal.leastArea();
    };
  }

  private static LutLibrary library(Instruction mapper, LutFile luts) {
    int widest = Math.min(luts.rows().size(), LutMapper.MAX_INPUTS);
    double inputs = Math.min(widest, mapper.number('K').orElse(widest));
    if (inputs < LutMapper.MIN_INPUTS) {
      throw mapper.refusal("a LUT has at least 2 inputs");
    }
    return luts.library((int) inputs).withWireDelay(wireDelay(mapper, luts));
  }

  private static int wireDelay(Instruction mapper, LutFile luts) {
    return luts.scaled(mapper.number('W').orElse(0));
  }

  private PortTiming ports(Instruction mapper, Request request, LutFile luts) {
    List<PortTiming.Box> boxes =
        source.boxes().isEmpty()
            ? List.of()
            : request.boxFile(mapper).timingOf(source.boxes(), luts::scaled);
    var ports =
        new PortTiming(
            source.arrivals().stream().mapToInt(luts::scaled).toArray(),
            BoxWires.add(wireDelay(mapper, luts), boxes, source));
    if (BoxOrder.sort(SubjectGraph.of(source.logic()), ports).isEmpty()) {
      throw BadInputException.in(file, "the input of a box depends on that box or on a later one");
    }
    return ports;
  }

  /** Reading the bytes back must give the very gates of the proved LUTs. */
  private byte[] encode(TimedLuts luts) {
    var structures = new LutStructures();
    byte[] bytes =
        XaigerWriter.encode(
            source, luts.netlist(), lut -> structures.of(lut.table(), lut.fanins().length));
    Xaiger again =
        XaigerReader.read(Source.read(new ByteArrayInputStream(bytes), "output", Limits.DEFAULT));
    if (!again.logic().equals(structures.of(luts.netlist()))) {
      throw new IllegalStateException(file + ": the bytes to write differ from the netlist");
    }
    return bytes;
  }

  private String describe(TimedLuts result, LutFile luts) {
    return "gates %s, boxes %s -> LUTs %s, area %s, delay %s; proved, with the boxes' pins as ports"
        .formatted(
            source.logic().gateCount(),
            source.boxes().size(),
            result.netlist().gates().stream().filter(lut -> lut.fanins().length > 0).count(),
            plain(result.area()),
            plain((double) result.delay() / luts.timeScale()));
  }

  private static Intensity intensity(Effort effort) {
    return switch (effort) {
      case FAST -> Intensity.FAST;
      case DEFAULT -> Intensity.DEFAULT;
      case MAX -> Intensity.MAX;
    };
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(Math.round(100 * value), 2).stripTrailingZeros().toPlainString();
  }
}
