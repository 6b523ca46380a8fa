package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ErrorOptions;
import dev.gatesmith.api.SequentialMetric;
import dev.gatesmith.api.SequentialOptions;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code error} that measure over clock cycles. */
final class CycleFlags {
  private static final Pattern COUNT = Pattern.compile("\\d{1,9}");

  @Option(
      names = "--cycles",
      paramLabel = "N|all",
      description =
          "Run both circuits from reset, and find the greatest errors in cycles 1 to N, or for ever"
              + " (default: one cycle, from any state).")
  @Nullable String cycles;

  @Option(
      names = "--valid",
      paramLabel = "PORT",
      description = "Count only the cycles in which this output of EXACT is 1.")
  @Nullable String valid;

  @Option(
      names = "--limit",
      paramLabel = "METRIC=X",
      description =
          "Prove that wce, whd, total, touched or mean never exceeds X, or find the shortest trace on"
              + " which it does. May be repeated.")
  List<String> limits = new ArrayList<>();

  @Option(
      names = "--vcd",
      paramLabel = "FILE",
      description = "Write the shortest trace past a limit as a waveform, or else that of wce.")
  @Nullable Path vcd;

  /** Whether error is measured over cycles. If not, refuses the flags that need it. */
  boolean isAsked() {
    if (cycles == null && (valid != null || !limits.isEmpty() || vcd != null)) {
      throw new BadInputException("--valid, --limit and --vcd need --cycles N or --cycles all");
    }
    return cycles != null;
  }

  /** The last cycle; empty for all. */
  Optional<Integer> lastCycle() {
    if (cycles == null || cycles.equalsIgnoreCase("all")) {
      return Optional.empty();
    }
    if (!COUNT.matcher(cycles).matches()) {
      throw new BadInputException(
          "--cycles takes a number from 1 to 100000 or 'all', not " + Source.quote(cycles));
    }
    return Optional.of(Integer.parseInt(cycles));
  }

  SequentialOptions options(ErrorOptions error) {
    SequentialOptions options = SequentialOptions.defaults().withError(error);
    options = lastCycle().map(options::withCycles).orElse(options);
    options = valid == null ? options : options.withValid(valid);
    var limited = EnumSet.noneOf(SequentialMetric.class);
    for (String limit : limits) {
      int equals = limit.indexOf('=');
      SequentialMetric metric = metric(limit.substring(0, Math.max(0, equals)), limit);
      if (!limited.add(metric)) {
        throw new BadInputException("--limit is given twice for " + Wording.word(metric));
      }
      try {
        options = options.withLimit(metric, new BigDecimal(limit.substring(equals + 1).strip()));
      } catch (NumberFormatException e) {
        throw new BadInputException(
            "--limit " + Source.quote(limit) + " needs a number after the =");
      }
    }
    return options;
  }

  /** Refuses now a waveform that could not be written, or would replace a circuit. */
  void requireWritableVcd(List<Path> circuits) {
    if (vcd == null) {
      return;
    }
    if (vcd.equals(Input.STANDARD)) {
      throw new BadInputException("--vcd takes a file, since the answers go to standard output");
    }
    if (circuits.stream()
        .anyMatch(circuit -> AtomicFile.isSameFile(circuit, Objects.requireNonNull(vcd)))) {
      throw BadInputException.in(vcd, "is one of the circuits, which would be lost");
    }
    AtomicFile.requireWritable(vcd);
  }

  private static SequentialMetric metric(String name, String limit) {
    return Arrays.stream(SequentialMetric.values())
        .filter(metric -> metric.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--limit takes wce, whd, total, touched or mean, as in wce=10, not "
                        + Source.quote(limit)));
  }
}
