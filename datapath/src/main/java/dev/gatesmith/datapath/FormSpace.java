package dev.gatesmith.datapath;

import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.datapath.algebra.NormalForm;
import dev.gatesmith.datapath.algebra.PolynomialRewriter;
import dev.gatesmith.datapath.rules.Symbol;
import dev.gatesmith.egraph.EGraph;
import dev.gatesmith.egraph.Extraction;
import dev.gatesmith.egraph.Extractor;
import dev.gatesmith.egraph.Rule;
import dev.gatesmith.egraph.Saturation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * The equivalent forms of a design, in an e-graph. Two words are united only if they have one
 * normal form, or by a proved rule. A form is a choice: an array with a node for each class.
 */
final class FormSpace {
  private static final int REWRITINGS = 24;
  private static final int NOISY_EXTRACTIONS = 6;
  private static final int ITERATIONS = 5;

  /** The nodes that saturation may add. */
  private static final int NEW_NODES = 2000;

  private final WordDesign base;
  private final EGraph<Interval> forms;
  private final int[] eNodes;
  private final List<BitSet> rewritings = new ArrayList<>();
  private final List<int[]> starts = new ArrayList<>();

  FormSpace(
      WordDesign design,
      List<Rule<Interval>> rules,
      CostModel costs,
      Random random,
      Budget budget) {
    base = design.copyTo(new WordGraph());
    forms = new EGraph<>(new RangeAnalysis(base.ports()));
    for (int i = 0; i < REWRITINGS && budget.remains(); i++) {
      rewrite(random).filter(nodes -> !rewritings.contains(nodes)).ifPresent(rewritings::add);
    }
    eNodes = new int[base.graph().size()];
    addWords(budget);
    Saturation.run(
        forms, rules, new Saturation.Limits(ITERATIONS, forms.size() + NEW_NODES), budget);
    findStarts(costs, random);
  }

  /** The design itself, its rewritings, and the cheapest trees under noisy costs. */
  List<int[]> starts() {
    return starts;
  }

  /** The nodes that could stand for a class. */
  int[] alternatives(int eclass) {
    return forms.nodes(eclass);
  }

  /**
   * Builds the form that a choice gives.
   *
   * @param used receives the classes that it needs
   * @return empty if the choice has a cycle, or a word without a usable range
   */
  Optional<WordDesign> build(int[] choice, BitSet used) {
    var graph = new WordGraph();
    int[] built = new int[forms.size()];
    Arrays.fill(built, -1);
    var path = new ArrayDeque<Integer>();
    for (int root : base.nodes()) {
      path.push(classOf(root));
      while (!path.isEmpty()) {
        int eclass = path.element();
        used.set(eclass);
        int[] children = forms.children(choice[eclass]);
        int missing =
            Arrays.stream(children).filter(child -> built[child] < 0).findFirst().orElse(-1);
        if (missing < 0) {
          built[path.pop()] =
              add(
                  graph,
                  choice[eclass],
                  Arrays.stream(children).map(child -> built[child]).toArray());
        } else {
          path.push(missing);
        }
        if (missing < 0 ? built[eclass] < 0 : used.get(missing)) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(base.with(graph, node -> built[classOf(node)]));
  }

  /** Returns -1 where intervals fail to bound the word in this form. */
  private int add(WordGraph graph, int node, int[] operands) {
    var symbol = (Symbol) forms.operator(node);
    try {
      return switch (symbol.operator()) {
        case CONSTANT -> graph.constant(symbol.value());
        case INPUT -> {
          Port port = base.ports().get(symbol.value().intValue());
          yield graph.input(
              symbol.value().intValue(), Interval.ofWidth(port.width(), port.signed()));
        }
        default -> graph.apply(symbol.operator(), operands);
      };
    } catch (ArithmeticException e) {
      return -1;
    }
  }

  private int classOf(int word) {
    return forms.find(eNodes[word]);
  }

  private Optional<BitSet> rewrite(Random random) {
    try {
      return Optional.of(PolynomialRewriter.rewrite(base, random));
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }

  private void addWords(Budget budget) {
    WordGraph graph = base.graph();
    var normalForm = new NormalForm(graph);
    var firstWithForm = new HashMap<Object, Integer>();
    for (int word = 0; word < eNodes.length; word++) {
      int[] children =
          Arrays.stream(graph.operands(word)).map(operand -> eNodes[operand]).toArray();
      int node = forms.add(new Symbol(graph.operator(word), graph.value(word)), 0, children);
      eNodes[word] = node;
      if (budget.remains()) {
        forms.union(node, firstWithForm.computeIfAbsent(normalForm.of(word), form -> node));
      }
    }
  }

  private void findStarts(CostModel costs, Random random) {
    int[] classes = forms.classes();
    var extractor = new Extractor(forms, classes, node -> costs.ofNode(forms, node), node -> 1);
    for (int i = 0; i <= NOISY_EXTRACTIONS; i++) {
      Extraction tree = extractor.cheapestTree(i == 0 ? 0 : 1, random.nextLong());
      int[] choice = new int[forms.size()];
      Arrays.stream(classes).forEach(eclass -> choice[eclass] = tree.node(eclass));
      starts.add(choice);
    }
    int[] unchanged = choosing(starts.get(0), base.liveNodes());
    starts.add(unchanged);
    rewritings.forEach(words -> starts.add(choosing(unchanged, words)));
  }

  /** Of two words in one class the earlier is chosen, since the later may be built on it. */
  private int[] choosing(int[] otherwise, BitSet words) {
    int[] choice = otherwise.clone();
    for (int word = words.length() - 1; word >= 0; word = words.previousSetBit(word - 1)) {
      choice[classOf(word)] = forms.representative(eNodes[word]);
    }
    return choice;
  }
}
