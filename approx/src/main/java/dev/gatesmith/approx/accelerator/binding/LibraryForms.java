package dev.gatesmith.approx.accelerator.binding;

import dev.gatesmith.approx.accelerator.binding.Signature.Operand;
import dev.gatesmith.approx.components.ComponentCircuit;
import dev.gatesmith.approx.components.ComponentFiles;
import dev.gatesmith.approx.components.ComponentKind;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.formats.ReadOptions;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Witness;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The user's components, fitted to operators. A narrower operator takes a wider component with its
 * top inputs tied, and a constant factor is tied to a multiplier's operand.
 */
public final class LibraryForms {
  public static final LibraryForms NONE = new LibraryForms(List.of());

  /** A component with more spare input bits than this errs too high up to be of use. */
  private static final int MAX_SPARE_INPUTS = 7;

  /** A wider component's worst case is not worked out, so it cannot serve under such a bound. */
  private static final int MAX_ENUMERATED_INPUTS = 24;

  private final List<Part> parts;

  private record Part(ComponentCircuit circuit, Optional<Interval> error) {}

  private LibraryForms(List<Part> parts) {
    this.parts = parts;
  }

  /**
   * Reads the components that may fit some operator, until the budget ends. A folder that is named
   * for a kind that fits none is not read.
   */
  public static LibraryForms read(
      List<Path> paths,
      OperatorGraph graph,
      boolean needsWorstCases,
      Workers workers,
      Budget budget,
      Consumer<String> notes) {
    List<Signature> wanted =
        graph.operators().stream().map(Operator::signature).distinct().toList();
    List<Path> files =
        ComponentFiles.list(paths).stream()
            .filter(
                file ->
                    ComponentFiles.kindOfFolder(file)
                        .map(kind -> fitsAny(kind, wanted))
                        .orElse(true))
            .toList();
    List<Part> parts =
        workers
            .map(
                files.size(),
                index ->
                    Optional.of(files.get(index))
                        .filter(file -> budget.remains())
                        .map(file -> ComponentFiles.read(file, ReadOptions.DEFAULT, note -> {}))
                        .map(
                            circuit ->
                                new Part(
                                    circuit,
                                    needsWorstCases && fitsAny(circuit.kind(), wanted)
                                        ? errorOf(circuit, budget)
                                        : Optional.empty())))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    if (parts.size() < files.size()) {
      notes.accept(
          "there was time to read only %s of the %s components that may fit"
              .formatted(parts.size(), files.size()));
    } else if (!paths.isEmpty()
        && parts.stream().noneMatch(part -> fitsAny(part.circuit.kind(), wanted))) {
      notes.accept("none of the given components fits an operator, so generated ones were used");
    }
    return new LibraryForms(parts);
  }

  List<Form> of(Signature signature) {
    var forms = new ArrayList<Form>();
    for (Part part : parts) {
      for (boolean isSwapped : List.of(false, true)) {
        if (fits(part.circuit.kind(), signature, isSwapped)) {
          forms.add(fitted(part, signature, isSwapped));
        }
      }
    }
    return forms;
  }

  private static boolean fitsAny(ComponentKind kind, List<Signature> signatures) {
    return signatures.stream().anyMatch(each -> fits(kind, each, false) || fits(kind, each, true));
  }

  private static boolean fits(ComponentKind kind, Signature signature, boolean isSwapped) {
    ComponentKind.Operation operation =
        switch (signature.operation()) {
          case ADD -> ComponentKind.Operation.ADD;
          case SUBTRACT -> ComponentKind.Operation.SUB;
          case MULTIPLY, SCALE -> ComponentKind.Operation.MUL;
        };
    Interval a = signature.a().range();
    Interval b = isScaling(signature) ? Interval.of(signature.factor()) : signature.b().range();
    return kind.operation() == operation
        && !(isSwapped && operation == ComponentKind.Operation.SUB)
        && Interval.ofWidth(kind.widthA(), kind.signed()).contains(isSwapped ? b : a)
        && Interval.ofWidth(kind.widthB(), kind.signed()).contains(isSwapped ? a : b)
        && kind.inputCount() - a.width() - b.width() <= MAX_SPARE_INPUTS;
  }

  private static boolean isScaling(Signature signature) {
    return signature.operation() == Signature.Operation.SCALE;
  }

  private static Form fitted(Part part, Signature signature, boolean isSwapped) {
    ComponentKind kind = part.circuit.kind();
    var gates = new AigBuilder(signature.inputCount());
    int[] a = extended(gates, 0, signature.a(), isSwapped ? kind.widthB() : kind.widthA());
    int widthB = kind.inputCount() - a.length;
    int[] b =
        isScaling(signature)
            ? Words.constant(signature.factor(), widthB)
            : extended(gates, signature.a().width(), signature.b(), widthB);
    int[] inputs = Arrays.copyOf(isSwapped ? b : a, kind.inputCount());
    int[] second = isSwapped ? a : b;
    System.arraycopy(second, 0, inputs, kind.widthA(), second.length);
    int[] result = gates.append(part.circuit.graph(), inputs);
    gates.addOutputs(Words.resize(result, signature.width(), kind.isResultSigned()));
    return new Form(
        part.circuit.name() + (isSwapped ? " (swapped)" : ""),
        gates.build(),
        false,
        part.error,
        Optional.of(Interval.ofWidth(kind.outputCount(), kind.isResultSigned())));
  }

  private static int[] extended(AigBuilder gates, int first, Operand operand, int width) {
    int[] bits = Arrays.copyOfRange(gates.inputs(), first, first + operand.width());
    return Words.resize(bits, width, operand.signed());
  }

  private static Optional<Interval> errorOf(ComponentCircuit circuit, Budget budget) {
    ComponentKind kind = circuit.kind();
    if (kind.inputCount() > MAX_ENUMERATED_INPUTS) {
      return Optional.empty();
    }
    var miter = new ErrorCircuit(kind.exact(), circuit.graph(), kind.layout());
    var everyInput = new Patterns.All(kind.inputCount());
    return Optional.of(Tally.of(miter, everyInput, Set.of(Metric.WCE), Workers.SINGLE, budget))
        .filter(Tally::isComplete)
        .map(tally -> tally.worst(Metric.WCE, 0))
        .map(LibraryForms::eitherWay);
  }

  private static Interval eitherWay(Witness worst) {
    BigInteger distance = worst.approximate().subtract(worst.exact()).abs();
    return new Interval(distance.negate(), distance);
  }
}
