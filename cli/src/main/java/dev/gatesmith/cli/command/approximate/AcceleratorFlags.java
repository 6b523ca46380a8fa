package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.AcceleratorOptions;
import dev.gatesmith.api.ApproxOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code approx} chooses components for an accelerator's operators. */
final class AcceleratorFlags {
  @Option(
      names = "--components",
      paramLabel = "DIR",
      arity = "0..*",
      description =
          "Pick a component for each adder and multiplier of a Verilog design, from generated ones"
              + " and from those in these folders.")
  @Nullable List<Path> components;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      description = "How to pick components: jump, learn, evolve or anneal (default: anneal).")
  AcceleratorOptions.@Nullable Strategy strategy;

  @Option(
      names = "--exact",
      paramLabel = "NAME",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      description = "Keep the operators of these nets or instances exact. Implies --no-polish.")
  List<String> exact = new ArrayList<>();

  @Option(names = "--no-polish", description = "Keep the components whole: approximate no gate.")
  boolean noPolish;

  @Option(
      names = "--front",
      description = "Write the Pareto front of the designs within the bounds, and a CSV.")
  boolean front;

  boolean isAnyGiven() {
    return components != null || strategy != null || !exact.isEmpty() || noPolish || front;
  }

  AcceleratorOptions options(ApproxOptions approx) {
    AcceleratorOptions options =
        AcceleratorOptions.of(approx)
            .withComponents(components == null ? List.of() : components)
            .withExact(exact)
            .withPolish(!noPolish)
            .withFront(front);
    return strategy == null ? options : options.withStrategy(strategy);
  }
}
