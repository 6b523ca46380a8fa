package dev.gatesmith.datapath;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordLayout;
import dev.gatesmith.circuit.word.WordOperator;
import dev.gatesmith.datapath.algebra.NormalForm;
import dev.gatesmith.datapath.rules.RuleAdvice;
import dev.gatesmith.datapath.rules.RuleBook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Searches a design's equivalent forms for the least area times a power of delay. A round picks
 * rule families, fills an e-graph, anneals over its extractions by predicted cost, and maps the
 * best few. Their figures correct the predictions of the next round.
 *
 * <pre>{@code
 * var search = new DatapathSearch(design, RuleBook.builtIn(), null, meter, new Settings(1, 8, 1));
 * Result result = search.run(Budget.ofSeconds(30), Workers.onAllCores(), fraction -> {});
 * String verilog = WordWriter.write(result.best().design());
 * }</pre>
 */
public final class DatapathSearch {
  /** The forms that a round maps, and those among which it seeks ones that are new. */
  private static final int MAPPED = 4;

  private static final int KEPT = 32;

  /** A form that is predicted to cost this many times the best one is not mapped. */
  private static final double HOPELESS = 1.25;

  /** The search ends after this many rounds in a row without a gain. */
  private static final int PATIENCE = 24;

  /**
   * A form replaces the input only if it would still win with its figures this much worse, as they
   * may be in another tool. Delay is least certain where more adders follow one another. Set from
   * eight small filters, polynomials and sums of products through Yosys and ABC.
   */
  private static final Figures MARGIN = new Figures(1.04, 1.18);

  private static final Figures MARGIN_OF_LONGER_CHAIN = new Figures(1.04, 1.4);

  /** The rounds for which a language model chooses the families. */
  private static final Set<Integer> ADVISED_ROUNDS = Set.of(1, 3, 5);

  /** Maps logic and times it. Several threads may call it at once. */
  @FunctionalInterface
  public interface Meter {
    Figures measure(Aig logic, Budget budget);
  }

  /** The cost is area times delay to the power of {@code delayExponent}. */
  public record Settings(double delayExponent, int rounds, long seed) {}

  /** A form that is equivalent to the input by a chain of proved steps, and its mapped figures. */
  public record Form(WordDesign design, Figures figures) {}

  /**
   * What a search found.
   *
   * @param best the input itself, unless another form is clearly better
   * @param front the forms that no other beats in both area and delay, the smallest first
   */
  public record Result(Form input, Form best, List<Form> front, int rounds, int formsMapped) {}

  private final WordDesign source;
  private final RuleBook book;
  private final @Nullable RuleAdvice advice;
  private final Meter meter;
  private final Settings settings;
  private final Random random;
  private final CostModel costs = new CostModel();
  private final List<Form> mapped = new ArrayList<>();
  private final Set<Figures> seen = new HashSet<>();

  /** The best form as it was extracted, from which later rounds may go on. */
  private WordDesign incumbent;

  private Figures unit = new Figures(1, 1);

  public DatapathSearch(
      WordDesign source,
      RuleBook book,
      @Nullable RuleAdvice advice,
      Meter meter,
      Settings settings) {
    this.source = source;
    this.book = book;
    this.advice = advice;
    this.meter = meter;
    this.settings = settings;
    random = new Random(settings.seed);
    incumbent = source;
  }

  /** Maps the input even if the budget is spent. {@code progress} gets each result so far. */
  public Result run(Budget budget, Workers workers, Consumer<Result> progress) {
    double secondsBefore = budget.secondsLeft();
    measureInput(budget);
    // A mapping cannot stop at once, so none starts unless there is time for one like the input's.
    double reserve =
        budget.hasDeadline()
            ? Math.min(secondsBefore - budget.secondsLeft(), secondsBefore / 10)
            : 0;
    Budget searching = budget.atMost(budget.secondsLeft() - reserve);
    if (advice != null) {
      advice.proposeRules(searching.share(0.6));
    }
    var bandit = new FamilyBandit(book.families());
    int round = 0;
    for (int idle = 0; round < settings.rounds && idle < PATIENCE && searching.remains(); ) {
      Set<String> families = chooseFamilies(bandit, round, searching);
      double before = cost(cheapest());
      map(extract(families, searching.share(0.6), round), searching, budget, workers);
      boolean gained = cost(cheapest()) < before;
      bandit.record(families, gained, cost(cheapest()) / cost(mapped.get(0)));
      idle = gained ? 0 : idle + 1;
      progress.accept(result(++round));
    }
    return result(round);
  }

  private void measureInput(Budget budget) {
    var lowered = new CostModel.Lowered(source);
    Figures figures = meter.measure(lowered.logic, budget);
    Figures predicted = costs.predict(lowered);
    unit = new Figures(figures.area() / predicted.area(), figures.delay() / predicted.delay());
    seen.add(lowered.counted);
    mapped.add(new Form(source, figures));
  }

  private Set<String> chooseFamilies(FamilyBandit bandit, int round, Budget budget) {
    Set<String> advised =
        advice != null && ADVISED_ROUNDS.contains(round)
            ? advice.chooseFamilies(bandit.history(), budget.share(0.2))
            : Set.of();
    return advised.isEmpty() ? bandit.choose(random) : advised;
  }

  /** The most promising forms that have not been mapped. Odd rounds go on from the best so far. */
  private List<FormAnnealer.Candidate> extract(Set<String> families, Budget budget, int round) {
    var space =
        new FormSpace(
            round % 2 == 0 ? source : incumbent,
            book.rules(families),
            costs,
            random,
            budget.share(0.6));
    double exponent = settings.delayExponent;
    double limit = HOPELESS * cost(cheapest()) / unit.cost(exponent);
    var chosen = new ArrayList<FormAnnealer.Candidate>();
    for (FormAnnealer.Candidate form :
        new FormAnnealer(space, lowered -> costs.predict(lowered).cost(exponent), KEPT, random)
            .run(budget)) {
      boolean promises = chosen.size() < MAPPED && (chosen.isEmpty() || form.cost() <= limit);
      if (promises && seen.add(form.lowered().counted)) {
        chosen.add(form);
      }
    }
    return chosen;
  }

  private void map(
      List<FormAnnealer.Candidate> forms, Budget starting, Budget budget, Workers workers) {
    List<Optional<Figures>> figures =
        workers.map(
            forms.size(),
            i -> {
              FormAnnealer.Candidate form = forms.get(i);
              boolean isProved =
                  form.written().equals(form.plain())
                      || NormalForm.proves(form.plain(), form.written(), starting);
              return isProved && starting.remains()
                  ? Optional.of(meter.measure(form.lowered().logic, budget))
                      .filter(whole -> budget.remains())
                  : Optional.empty();
            });
    for (int i = 0; i < forms.size(); i++) {
      FormAnnealer.Candidate form = forms.get(i);
      figures.get(i).ifPresent(measured -> accept(form, measured));
    }
  }

  private void accept(FormAnnealer.Candidate candidate, Figures figures) {
    var form = new Form(candidate.written(), figures);
    if (cost(form) < cost(cheapest())) {
      incumbent = candidate.plain();
    }
    mapped.add(form);
    costs.learn(candidate.lowered(), figures, unit);
  }

  private double cost(Form form) {
    return form.figures.cost(settings.delayExponent);
  }

  private Form cheapest() {
    return Collections.min(mapped, Comparator.comparingDouble(this::cost));
  }

  private boolean isClearlyBetter(Form form) {
    Figures margin =
        addersInSeries(form.design) > addersInSeries(source) ? MARGIN_OF_LONGER_CHAIN : MARGIN;
    return cost(form) * margin.cost(settings.delayExponent) < cost(mapped.get(0));
  }

  /** The most carry-propagate adders and comparators on a path. */
  private static int addersInSeries(WordDesign design) {
    var layout = new WordLayout(design);
    WordGraph graph = design.graph();
    int[] counts = new int[graph.size()];
    for (int node : design.liveNodes().stream().toArray()) {
      boolean compares =
          graph.operator(node) == WordOperator.LESS && layout.kind(node) == WordLayout.Kind.LOGIC;
      counts[node] =
          Arrays.stream(graph.operands(node)).map(operand -> counts[operand]).max().orElse(0)
              + (compares || layout.kind(node) == WordLayout.Kind.SUM ? 1 : 0);
    }
    return Arrays.stream(counts).max().orElse(0);
  }

  private Result result(int rounds) {
    Form input = mapped.get(0);
    Form best =
        mapped.stream()
            .filter(this::isClearlyBetter)
            .min(Comparator.comparingDouble(this::cost))
            .orElse(input);
    var front = new ArrayList<Form>();
    Comparator<Form> smallest = Comparator.comparingDouble(form -> form.figures.area());
    for (Form form :
        mapped.stream()
            .sorted(smallest.thenComparingDouble(each -> each.figures.delay()))
            .toList()) {
      if (front.stream().noneMatch(other -> other.figures.isNoWorseThan(form.figures))) {
        front.add(form);
      }
    }
    return new Result(input, best, front, rounds, mapped.size());
  }
}
