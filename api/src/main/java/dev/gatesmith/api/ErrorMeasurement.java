package dev.gatesmith.api;

import dev.gatesmith.approx.accelerator.data.Samples;
import dev.gatesmith.approx.accelerator.data.Workload;
import dev.gatesmith.approx.accelerator.quality.Quality;
import dev.gatesmith.approx.accelerator.quality.QualityMeter;
import dev.gatesmith.approx.accelerator.quality.Ssim;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.PortMatching;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.ErrorMeter;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.VectorFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Pairs two circuits' ports, measures, and tells the figures in the ports' names. */
record ErrorMeasurement(
    Map<ErrorMetric, ErrorFigure> figures,
    Map<String, Map<ErrorMetric, ErrorFigure>> words,
    Map<QualityMetric, Double> quality,
    long patternCount,
    List<ErrorHistogram> histograms,
    String portMatching,
    List<String> notes)
    implements ErrorResult {

  static ErrorResult of(Circuit exact, Circuit approximate, ErrorOptions options, RunOptions run) {
    Budget budget = run.startBudget();
    var ports =
        PortMatching.of(
            new PortMatching.Source(exact.source(), exact.design()),
            new PortMatching.Source(approximate.source(), approximate.design()),
            options.byPosition);
    Optional<Workload> workload = options.workloadFor(exact, false);
    Optional<VectorFile.Fitted> vectors = options.vectorsFor(exact, workload);
    OutputLayout layout = options.layoutOf(exact);
    ErrorMeter.Result found =
        ErrorMeter.measure(
            new ErrorCircuit(ports.firstLogic(), ports.secondInFirstOrder(), layout),
            new ErrorMeter.Options(
                vectors.map(VectorFile.Fitted::vectors),
                options.confidence,
                options.samples,
                options.allowsTTest,
                run.seed(),
                run.workers()),
            budget);
    List<String> names = ports.inputNames();
    var figures = new EnumMap<ErrorMetric, ErrorFigure>(ErrorMetric.class);
    found
        .figures()
        .forEach(
            (metric, ofWords) ->
                figures.put(
                    ErrorMetric.of(metric),
                    NamedFigure.of(Figure.worstOf(ofWords, metric), names, false)));
    return new ErrorMeasurement(
        figures,
        byWord(found, layout, names),
        workload.map(data -> quality(ports, layout, data.all())).orElse(Map.of()),
        found.tally().count(),
        Bars.of(found.tally(), layout),
        ports.description(),
        notes(exact, options, vectors, figures));
  }

  @Override
  public ErrorFigure figure(ErrorMetric metric) {
    return Objects.requireNonNull(figures.get(metric));
  }

  private static Map<QualityMetric, Double> quality(
      PortMatching ports, OutputLayout layout, Samples samples) {
    if (!QualityMeter.suitsPictures(layout.words())) {
      return Map.of();
    }
    boolean hasSsim = Ssim.fits(samples);
    Quality measured =
        new QualityMeter(ports.firstLogic(), layout.words(), samples, Set.of(), hasSsim ? 1 : 0)
            .measure(ports.secondInFirstOrder());
    var figures = new EnumMap<>(Map.of(QualityMetric.PSNR, measured.psnr()));
    if (hasSsim) {
      figures.put(QualityMetric.SSIM, measured.ssim());
    }
    return Collections.unmodifiableMap(figures);
  }

  private static boolean isWide(ErrorFigure figure) {
    return figure.method().equals("betting")
        && figure.low().signum() > 0
        && figure.high().compareTo(figure.value().add(figure.value())) > 0;
  }

  private static String namesOf(
      Map<ErrorMetric, ErrorFigure> figures, Predicate<ErrorFigure> test) {
    return figures.entrySet().stream()
        .filter(entry -> test.test(entry.getValue()))
        .map(entry -> entry.getKey().internal().word())
        .collect(Collectors.joining(", "));
  }

  private static Map<String, Map<ErrorMetric, ErrorFigure>> byWord(
      ErrorMeter.Result found, OutputLayout layout, List<String> inputNames) {
    var words = new LinkedHashMap<String, Map<ErrorMetric, ErrorFigure>>();
    for (int word = 0; word < layout.words().size(); word++) {
      var figures = new EnumMap<ErrorMetric, ErrorFigure>(ErrorMetric.class);
      for (Map.Entry<Metric, List<Figure>> entry : found.figures().entrySet()) {
        if (entry.getKey().isNumeric()) {
          figures.put(
              ErrorMetric.of(entry.getKey()),
              NamedFigure.of(entry.getValue().get(word), inputNames, false));
        }
      }
      words.put(layout.words().get(word).name(), Collections.unmodifiableMap(figures));
    }
    return Collections.unmodifiableMap(words);
  }

  private static List<String> notes(
      Circuit exact,
      ErrorOptions options,
      Optional<VectorFile.Fitted> vectors,
      Map<ErrorMetric, ErrorFigure> figures) {
    var notes = new ArrayList<String>();
    vectors.ifPresent(given -> notes.addAll(given.notes()));
    String wide = namesOf(figures, ErrorMeasurement::isWide);
    if (!wide.isEmpty()) {
      notes.add(
          "the upper limits on "
              + wide
              + " are wide, because errors that are huge and too rare for the sample could not be ruled out;"
              + " more samples or more time would help, and --t-test gives narrower limits that ignore such errors");
    }
    String asymptotic = namesOf(figures, ErrorFigure::isAsymptotic);
    if (!asymptotic.isEmpty()) {
      notes.add(
          "the limits on "
              + asymptotic
              + " are the t-test's, and ignore errors that are huge and too rare for the sample");
    }
    options.noteOnBuses(exact).ifPresent(notes::add);
    if (exact.latchCount() > 0) {
      notes.add(
          "the figures are for one cycle: the latches count as inputs, and their next states are"
              + " not compared; --cycles follows the error from reset");
    }
    return List.copyOf(notes);
  }
}
