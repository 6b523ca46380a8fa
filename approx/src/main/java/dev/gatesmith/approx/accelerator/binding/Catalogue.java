package dev.gatesmith.approx.accelerator.binding;

import dev.gatesmith.approx.accelerator.quality.BlockSimulator;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.word.Lowering;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Vectors;
import dev.gatesmith.verify.error.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The choices of each operator, by rising error on the operands that it really gets. Choice 0 is
 * exact. A binding is an array with the index of a choice for each operator.
 */
public final class Catalogue {
  /** How many samples the operands are taken from. */
  public static final int PROFILE_SAMPLES = 1024;

  /** A live bit of a result is taken to keep this many gates in the operator that it feeds. */
  private static final int GATES_PER_LIVE_BIT = 2;

  private static final Comparator<Choice> RISING_ERROR =
      Comparator.comparingDouble(Choice::rms).thenComparingInt(Choice::weight);

  private final OperatorGraph graph;
  private final List<List<Choice>> choices;
  private final List<int[]> shortlists;

  /**
   * Makes and profiles the choices. An operator that the budget does not reach stays exact.
   *
   * @param profile {@link #PROFILE_SAMPLES} inputs of the design, or fewer
   */
  public Catalogue(
      OperatorGraph graph,
      LibraryForms library,
      Vectors profile,
      boolean limitsDepth,
      Workers workers,
      Budget budget) {
    this.graph = graph;
    List<Form> exact =
        graph.operators().stream()
            .map(operator -> GeneratedForms.exact(operator.signature(), limitsDepth))
            .toList();
    List<Vectors> operands = operandsOn(profile, exact);
    Map<Signature, List<Form>> known = new ConcurrentHashMap<>();
    choices =
        workers.map(
            graph.size(),
            index -> {
              Operator operator = graph.operator(index);
              List<Form> forms =
                  operator.isLocked() || !budget.remains()
                      ? List.of()
                      : known.computeIfAbsent(
                          operator.signature(), each -> formsOf(each, library, limitsDepth));
              return profiled(operator, exact.get(index), forms, operands.get(index));
            });
    shortlists = choices.stream().map(each -> frontOf(each, limitsDepth)).toList();
  }

  public OperatorGraph graph() {
    return graph;
  }

  public int choiceCount(int operator) {
    return choices.get(operator).size();
  }

  public Choice choice(int operator, int index) {
    return choices.get(operator).get(index);
  }

  /** The indexes of an operator's Pareto front of error and weight, from the exact choice on. */
  public int[] shortlist(int operator) {
    return shortlists.get(operator).clone();
  }

  /** The gates of a binding, without those that reach no output. */
  public Aig build(int[] binding) {
    return build(index -> choice(index, binding[index]).form());
  }

  /** The exact design, but with one operator's result tied to 0. */
  public Aig buildWithout(int operator) {
    Form zero = GeneratedForms.zero(graph.operator(operator).signature());
    return build(index -> index == operator ? zero : choice(index, 0).form());
  }

  private Aig build(IntFunction<Form> forms) {
    return new Lowering(
            graph.design,
            graph.layout,
            (gates, node, bits) -> {
              int index = graph.indexOf(node);
              int[] inputs = graph.operator(index).inputs(graph.layout, bits);
              return gates.append(forms.apply(index).graph(), inputs);
            })
        .logic();
  }

  private static List<Form> formsOf(
      Signature signature, LibraryForms library, boolean limitsDepth) {
    var forms = new ArrayList<>(GeneratedForms.of(signature, limitsDepth));
    forms.addAll(library.of(signature));
    return forms;
  }

  /** Simulates the exact design, with each operator's inputs as further outputs. */
  private List<Vectors> operandsOn(Vectors profile, List<Form> exact) {
    Aig probed =
        new Lowering(
                graph.design,
                graph.layout,
                (gates, node, bits) -> {
                  int index = graph.indexOf(node);
                  int[] inputs = graph.operator(index).inputs(graph.layout, bits);
                  gates.addOutputs(inputs);
                  return gates.append(exact.get(index).graph(), inputs);
                })
            .logic();
    int[] outputs = IntStream.range(0, probed.outputCount()).map(probed::output).toArray();
    long[][] planes = new BlockSimulator(profile).firstPlanes(probed, outputs);
    var operands = new ArrayList<Vectors>();
    int first = 0;
    for (Operator operator : graph.operators()) {
      int end = first + operator.signature().inputCount();
      operands.add(new Vectors((int) profile.count(), Arrays.copyOfRange(planes, first, end)));
      first = end;
    }
    return operands;
  }

  /** Of the forms that give the same results, only the lightest and the shallowest stay. */
  private List<Choice> profiled(Operator operator, Form exact, List<Form> forms, Vectors operands) {
    var all = new ArrayList<>(List.of(new Choice(exact, 0, 0, 0, weightOf(exact.graph()))));
    if (forms.isEmpty()) {
      return all;
    }
    int width = operator.signature().width();
    List<Word> result = OutputLayout.whole(width, graph.layout.isSigned(operator.node())).words();
    var simulator = new BlockSimulator(operands);
    double[][] right = simulator.newValues(1);
    double[][] given = simulator.newValues(1);
    simulator.run(exact.graph(), result, right);
    double modulus = graph.isWhole(operator.node()) ? 0 : Math.scalb(1.0, width);
    var distinct = new LinkedHashMap<List<Object>, Choice>();
    for (Form form : forms) {
      if (!form.graph().equals(exact.graph())) {
        simulator.run(form.graph(), result, given);
        Choice choice = measure(form, right[0], given[0], (int) operands.count(), modulus);
        boolean isDeeper = form.graph().depth() > exact.graph().depth();
        distinct.merge(
            List.of(choice.wmed(), choice.rms(), choice.bias(), isDeeper),
            choice,
            (old, next) -> next.weight() < old.weight() ? next : old);
      }
    }
    all.addAll(withoutBeatenParts(distinct.values().stream().sorted(RISING_ERROR).toList()));
    return all;
  }

  /**
   * Drops each of the user's components that a lighter and more exact choice beats. Generated ones
   * all stay, since what they save lies as much in their neighbours as in themselves.
   */
  private static List<Choice> withoutBeatenParts(List<Choice> byRisingError) {
    var kept = new ArrayList<Choice>();
    int lightest = Integer.MAX_VALUE;
    for (Choice choice : byRisingError) {
      if (choice.form().isGenerated() || choice.weight() < lightest) {
        kept.add(choice);
      }
      lightest = Math.min(lightest, choice.weight());
    }
    return kept;
  }

  /** Where only the low bits of a result are built, its error counts modulo their range. */
  private static Choice measure(
      Form form, double[] right, double[] given, int count, double modulus) {
    double distances = 0;
    double squares = 0;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double error = given[i] - right[i];
      error = modulus == 0 ? error : error - modulus * Math.rint(error / modulus);
      distances += Math.abs(error);
      squares += error * error;
      sum += error;
    }
    return new Choice(
        form, distances / count, Math.sqrt(squares / count), sum / count, weightOf(form.graph()));
  }

  private static int weightOf(Aig component) {
    long liveBits =
        IntStream.range(0, component.outputCount())
            .filter(output -> component.output(output) > Literal.TRUE)
            .count();
    return component.gateCount() + GATES_PER_LIVE_BIT * (int) liveBits;
  }

  private static int[] frontOf(List<Choice> choices, boolean limitsDepth) {
    int depth = limitsDepth ? choices.get(0).form().graph().depth() : Integer.MAX_VALUE;
    var front = IntStream.builder();
    int lightest = Integer.MAX_VALUE;
    for (int index = 0; index < choices.size(); index++) {
      Choice choice = choices.get(index);
      if (choice.weight() < lightest && choice.form().graph().depth() <= depth) {
        front.add(index);
        lightest = choice.weight();
      }
    }
    return front.build().toArray();
  }
}
