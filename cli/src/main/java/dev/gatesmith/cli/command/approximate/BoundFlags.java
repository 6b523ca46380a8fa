package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.AcceleratorOptions;
import dev.gatesmith.api.ApproxOptions;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.api.QualityMetric;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The bounds of {@code approx}. One of them may be a list. */
final class BoundFlags {
  private static final int MOST_POINTS = 100;

  @Option(
      names = "--er",
      paramLabel = "X",
      description = "Error rate: the share of inputs with any wrong output.")
  @Nullable String er;

  @Option(names = "--med", paramLabel = "X", description = "Mean distance from the exact value.")
  @Nullable String med;

  @Option(
      names = "--nmed",
      paramLabel = "X",
      description = "Mean distance over the greatest possible.")
  @Nullable String nmed;

  @Option(
      names = "--mred",
      paramLabel = "X",
      description = "Mean distance relative to the exact value.")
  @Nullable String mred;

  @Option(names = "--mse", paramLabel = "X", description = "Mean squared distance.")
  @Nullable String mse;

  @Option(names = "--mhd", paramLabel = "X", description = "Mean number of wrong outputs.")
  @Nullable String mhd;

  @Option(
      names = "--wce",
      paramLabel = "X",
      description = "The greatest distance on any input, proved.")
  @Nullable String wce;

  @Option(
      names = "--psnr",
      paramLabel = "DB",
      description = "The least peak signal-to-noise ratio.")
  @Nullable String psnr;

  @Option(
      names = "--ssim",
      paramLabel = "X",
      description = "The least structural similarity, on --images.")
  @Nullable String ssim;

  /**
   * The {@link ErrorMetric} or {@link QualityMetric} that has several bounds, and those, rising.
   */
  record Sweep(Enum<?> metric, List<BigDecimal> bounds) {}

  boolean boundsQuality() {
    return psnr != null || ssim != null;
  }

  /** The options of an accelerator's search for each bound of the list, or of its one search. */
  List<AcceleratorOptions> searches(
      ApproxOptions approx, Function<ApproxOptions, AcceleratorOptions> others) {
    int count = sweep().map(sweep -> sweep.bounds.size()).orElse(1);
    var searches = new ArrayList<AcceleratorOptions>();
    for (int point = 0; point < count; point++) {
      ApproxOptions errors = approx;
      var quality = new EnumMap<QualityMetric, Double>(QualityMetric.class);
      for (Map.Entry<Enum<?>, List<BigDecimal>> entry : parse().entrySet()) {
        BigDecimal bound = entry.getValue().get(entry.getValue().size() > 1 ? point : 0);
        if (entry.getKey() instanceof ErrorMetric metric) {
          errors = errors.withBound(metric, bound);
        } else {
          quality.put((QualityMetric) entry.getKey(), bound.doubleValue());
        }
      }
      AcceleratorOptions search = others.apply(errors);
      for (Map.Entry<QualityMetric, Double> entry : quality.entrySet()) {
        search = search.withQuality(entry.getKey(), entry.getValue());
      }
      searches.add(search);
    }
    return searches;
  }

  /** Refuses any bound that is out of range. Of a list, the last stays in the options. */
  ApproxOptions addTo(ApproxOptions given) {
    Map<Enum<?>, List<BigDecimal>> all = parse();
    if (all.isEmpty()) {
      throw new BadInputException(
          "approx needs an error bound: --er, --med, --nmed, --mred, --mse, --mhd or --wce; or --psnr or --ssim");
    }
    ApproxOptions options = given;
    for (Map.Entry<Enum<?>, List<BigDecimal>> entry : all.entrySet()) {
      for (BigDecimal bound : entry.getValue()) {
        options =
            entry.getKey() instanceof ErrorMetric metric
                ? options.withBound(metric, bound)
                : options;
      }
    }
    return options;
  }

  Optional<Sweep> sweep() {
    List<Sweep> lists =
        parse().entrySet().stream()
            .filter(entry -> entry.getValue().size() > 1)
            .map(entry -> new Sweep(entry.getKey(), entry.getValue()))
            .toList();
    if (lists.size() > 1) {
      throw new BadInputException(
          "--%s and --%s are both lists; a front follows one metric, so give the other one bound"
              .formatted(Wording.word(lists.get(0).metric), Wording.word(lists.get(1).metric)));
    }
    return lists.stream().findAny();
  }

  private Map<Enum<?>, List<BigDecimal>> parse() {
    var all = new LinkedHashMap<Enum<?>, List<BigDecimal>>();
    put(ErrorMetric.ER, er, all);
    put(ErrorMetric.MED, med, all);
    put(ErrorMetric.NMED, nmed, all);
    put(ErrorMetric.MRED, mred, all);
    put(ErrorMetric.MSE, mse, all);
    put(ErrorMetric.MHD, mhd, all);
    put(ErrorMetric.WCE, wce, all);
    put(QualityMetric.PSNR, psnr, all);
    put(QualityMetric.SSIM, ssim, all);
    return all;
  }

  private static void put(
      Enum<?> metric, @Nullable String text, Map<Enum<?>, List<BigDecimal>> all) {
    if (text == null) {
      return;
    }
    String flag = "--" + Wording.word(metric) + ": ";
    var bounds = new ArrayList<BigDecimal>();
    for (String part : text.split(",", -1)) {
      BigDecimal bound = number(flag, part.strip());
      if (bounds.stream().anyMatch(earlier -> earlier.compareTo(bound) == 0)) {
        throw new BadInputException(flag + part + " is in the list twice");
      }
      if (bounds.size() == MOST_POINTS) {
        throw new BadInputException(flag + "a list has at most " + MOST_POINTS + " bounds");
      }
      bounds.add(bound);
    }
    bounds.sort(null);
    all.put(metric, bounds);
  }

  private static BigDecimal number(String flag, String text) {
    // 0,05 and 1,000 would otherwise pass as lists, and give circuits that nobody asked for.
    if (text.matches("0\\d+")) {
      throw new BadInputException(
          flag
              + "'"
              + text
              + "' looks like part of a number; a comma separates bounds, as in 0.01,0.05");
    }
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new BadInputException(flag + "'" + text + "' is not a number, such as 0.01 or 255");
    }
  }
}
