package dev.gatesmith.api;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.datapath.CornerSimulation;
import dev.gatesmith.datapath.DatapathSearch;
import dev.gatesmith.datapath.Figures;
import dev.gatesmith.datapath.algebra.NormalForm;
import dev.gatesmith.datapath.rules.RuleAdvice;
import dev.gatesmith.datapath.rules.RuleBook;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.verilog.WordWriter;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of {@link Gatesmith#optimizeDatapath}: reads, searches, and checks each text. */
final class DatapathOptimization {
  /** SAT rarely proves rewritten arithmetic, so it gets little more than its simulation. */
  private static final long CONFLICTS = 5000;

  /** The share of a time limit that is left for the checks, without and with a front. */
  private static final double CHECKING = 0.04;

  private static final double CHECKING_FRONT = 0.12;

  private final DatapathOptions options;
  private final RunOptions run;
  private final Budget budget;
  private final dev.gatesmith.formats.ReadOptions reading;
  private final Source source;
  private final Circuit circuit;
  private final WordDesign words;

  private record Text(String verilog, double area, double delay, Check check)
      implements DatapathResult.Form {}

  private record Outcome(
      Form best,
      boolean isRewritten,
      double areaBefore,
      double delayBefore,
      List<Form> front,
      int rounds,
      int formsMapped,
      List<String> acceptedRules,
      int rejectedRules,
      List<String> notes)
      implements DatapathResult {}

  DatapathOptimization(
      Function<Limits, Source> input, ReadOptions read, DatapathOptions options, RunOptions run) {
    this.options = options;
    this.run = run;
    budget = run.startBudget();
    reading = read.internal();
    source = input.apply(reading.limits());
    var design = new Accelerator(limits -> source, read);
    circuit = design.circuit();
    words = design.words().design();
  }

  DatapathResult result() {
    RuleBook book = RuleBook.builtIn();
    options.ruleFiles.forEach(file -> book.addFile(Source.read(file, reading.limits()), budget));
    RuleAdvice advice = advice(book);
    var settings = new DatapathSearch.Settings(delayExponent(), rounds(), run.seed());
    DatapathSearch.Result found =
        new DatapathSearch(words, book, advice, this::measure, settings)
            .run(
                budget.share(1 - (options.wantsFront ? CHECKING_FRONT : CHECKING)),
                run.workers(),
                soFar -> report(soFar, settings.rounds()));
    var checked = new HashMap<DatapathSearch.Form, DatapathResult.Form>();
    DatapathResult.Form best = checked.computeIfAbsent(found.best(), this::check);
    List<DatapathSearch.Form> front = options.wantsFront ? found.front() : List.of();
    return new Outcome(
        best,
        !found.best().equals(found.input()),
        found.input().figures().area(),
        found.input().figures().delay(),
        front.stream().map(form -> checked.computeIfAbsent(form, this::check)).toList(),
        found.rounds(),
        found.formsMapped(),
        advice == null ? List.of() : advice.accepted(),
        advice == null ? 0 : advice.rejected(),
        Stream.of(
                circuit.notes(), book.notes(), advice == null ? List.<String>of() : advice.notes())
            .flatMap(List::stream)
            .toList());
  }

  private @Nullable RuleAdvice advice(RuleBook book) {
    DatapathOptions.Advisor advisor = options.advisor;
    if (advisor == null) {
      return null;
    }
    String goal =
        switch (options.objective) {
          case AREA -> "the least area";
          case DELAY -> "the least delay";
          case BALANCED -> "the least product of area and delay";
        };
    return new RuleAdvice(
        (prompt, time) ->
            advisor.ask(
                prompt,
                time.hasDeadline()
                    ? Optional.of(Duration.ofMillis((long) (1000 * time.secondsLeft())))
                    : Optional.empty()),
        book,
        words,
        goal);
  }

  /** The percent of area that the objective gives for a percent of delay, as in mapping. */
  private double delayExponent() {
    return switch (options.objective) {
      case AREA -> 0.01;
      case BALANCED -> 1;
      case DELAY -> 6;
    };
  }

  private int rounds() {
    if (options.effort == null && budget.hasDeadline()) {
      return Integer.MAX_VALUE;
    }
    return switch (Objects.requireNonNullElse(options.effort, Effort.DEFAULT)) {
      case FAST -> 2;
      case DEFAULT -> 8;
      case MAX -> 40;
    };
  }

  private void report(DatapathSearch.Result soFar, int rounds) {
    Figures best = soFar.best().figures();
    run.report(
        (double) soFar.rounds() / rounds,
        String.format(
            Locale.ROOT,
            "round %d: area %.1f, delay %.1f",
            soFar.rounds(),
            best.area(),
            best.delay()));
  }

  private Figures measure(Aig logic, Budget limit) {
    MapOptions mapping =
        MapOptions.cells(options.library)
            .withObjective(options.objective)
            .withEffort(Effort.FAST)
            .withTiming(options.timing);
    RunOptions alone =
        RunOptions.defaults().withThreads(1).withCancellation(() -> !limit.remains());
    NetlistFigures figures = Mapping.of(circuit.withLogic(logic), mapping, alone).figures();
    return new Figures(figures.area(), figures.delay());
  }

  /** The text is read back and simulated against the input's gates, whatever else proves it. */
  private DatapathResult.Form check(DatapathSearch.Form form) {
    String verilog = text(form.design());
    String subject = source.name() + ": the rewritten module";
    Source written =
        Source.read(
            new ByteArrayInputStream(verilog.getBytes(StandardCharsets.UTF_8)),
            "rewritten.v",
            reading.limits());
    var plainly = ReadOptions.defaults().withTop(words.name()).internal();
    Design gates = CircuitFiles.read(written, plainly).design();
    Aig expected = circuit.design().logic();
    if (!gates.boundary().inputs().equals(circuit.inputs())
        || !gates.boundary().outputs().equals(circuit.outputs())) {
      throw GatesmithException.fault(subject + " has other ports than its source");
    }
    Verdict verdict =
        Equivalence.check(
            expected,
            gates.logic(),
            new Equivalence.Options(CONFLICTS, run.seed()),
            budget.share(0.3));
    if (verdict instanceof Verdict.Different
        || !CornerSimulation.agree(words.ports(), expected, gates.logic(), run.seed())) {
      throw GatesmithException.fault(subject + " differs from its source");
    }
    String description;
    if (verdict instanceof Verdict.Undecided open) {
      description =
          (hasOneNormalForm(written, plainly)
                  ? "proved by word-level normal form"
                  : "proved by a chain of proved rewrites")
              + ", and the text simulated on "
              + (open.patterns() + CornerSimulation.PATTERNS)
              + " patterns";
    } else {
      description = Checked.of(verdict, subject, run).description();
    }
    return new Text(
        verilog,
        form.figures().area(),
        form.figures().delay(),
        new Checked(Check.Level.PROVED, description));
  }

  private boolean hasOneNormalForm(Source written, dev.gatesmith.formats.ReadOptions plainly) {
    try {
      return NormalForm.proves(words, CircuitFiles.readWords(written, plainly), budget);
    } catch (BadInputException e) {
      // A word of the text is wider than the word-level reader takes.
      return false;
    }
  }

  /** An unchanged design keeps the user's own text, if that is UTF-8 and needs no other file. */
  private String text(WordDesign design) {
    String own = new String(source.bytes(), StandardCharsets.UTF_8);
    boolean standsAlone =
        !own.contains("`include")
            && reading.moduleFiles().isEmpty()
            && Arrays.equals(own.getBytes(StandardCharsets.UTF_8), source.bytes());
    return design.equals(words) && standsAlone ? own : WordWriter.write(design);
  }
}
