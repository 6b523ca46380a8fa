package dev.gatesmith.mapper.tunable;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.bdd.Bdd;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.circuit.run.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Functions of a netlist's signals and parameters, as BDDs with the parameters on top. Each sub-BDD
 * just below the parameters is a specialization: what the function is for some of their values.
 * Every method may throw {@link Bdd.Exhausted}.
 */
final class TunableFunctions {
  private static final int MAX_NODES = 1 << 22;
  private static final long MAX_STEPS = 100_000_000;

  /** A LUT whose bits depend on more parameters is left alone, since their BDDs could be huge. */
  private static final int MAX_PARAMETERS_PER_LUT = 16;

  /** The most parameter nodes in one function, which also bounds the recursion. */
  private static final int MAX_PARAMETER_NODES = 1000;

  private final Bdd bdd;
  private final AndGates gates;
  private final Aig tuning;

  /** Variables below this are signals, and from here up they are parameters. */
  private final int signalCount;

  /** For each node of the tuning circuit, its BDD once that is known. */
  private final int[] tuningFunctions;

  private final int[] parameterOfRank;
  private final Map<Integer, Integer> tuningLiterals = new HashMap<>();
  private final Map<Integer, SortedSet<Integer>> supports = new HashMap<>();

  TunableFunctions(int signalCount, Aig tuning, Budget budget) {
    this.signalCount = signalCount;
    this.tuning = tuning;
    bdd = new Bdd(MAX_NODES, MAX_STEPS, budget);
    gates = bdd::and;
    tuningFunctions = new int[tuning.nodeCount()];
    parameterOfRank = new int[tuning.inputCount()];
    Arrays.fill(tuningFunctions, 1, tuningFunctions.length, Literal.NONE);
    int[] ranks = Bdd.ranksOfInputs(tuning);
    for (int input = 0; input < ranks.length; input++) {
      parameterOfRank[ranks[input]] = input;
      tuningFunctions[input + 1] = variable(signalCount + ranks[input]);
    }
  }

  int variable(int signal) {
    return bdd.node(signal, Literal.FALSE, Literal.TRUE);
  }

  /** A LUT whose bits are literals of the tuning circuit; empty if it is past the limits. */
  Optional<Integer> ofLut(List<Integer> fanins, int[] bits) {
    var cone = new TreeSet<Integer>();
    var open = new IntList();
    Arrays.stream(bits).forEach(bit -> open.add(Literal.node(bit)));
    for (int parameters = 0; !open.isEmpty(); ) {
      int node = open.pop();
      if (node > 0 && cone.add(node)) {
        if (tuning.isGate(node)) {
          open.add(Literal.node(tuning.fanin0(node)));
          open.add(Literal.node(tuning.fanin1(node)));
        } else if (++parameters > MAX_PARAMETERS_PER_LUT) {
          return Optional.empty();
        }
      }
    }
    for (int gate : cone) {
      if (tuningFunctions[gate] == Literal.NONE) {
        int a = Literal.translate(tuning.fanin0(gate), tuningFunctions);
        tuningFunctions[gate] = bdd.and(a, Literal.translate(tuning.fanin1(gate), tuningFunctions));
      }
    }
    int[] table = Arrays.stream(bits).map(bit -> Literal.translate(bit, tuningFunctions)).toArray();
    int[] pins = fanins.stream().mapToInt(this::variable).toArray();
    return Optional.of(new TunableNetlist.TunableLut(fanins).build(gates, pins, table))
        .filter(this::isSmall);
  }

  boolean isSmall(int function) {
    return walk(function, new ArrayList<>()) <= MAX_PARAMETER_NODES;
  }

  boolean isTunable(int function) {
    return bdd.top(function, function) >= signalCount;
  }

  /** The distinct specializations. */
  List<Integer> specializations(int function) {
    var found = new ArrayList<Integer>();
    walk(function, found);
    return found;
  }

  /** Collects the specializations, and returns the number of parameter nodes above them. */
  private int walk(int function, List<Integer> found) {
    var seen = new HashSet<Integer>();
    var open = new IntList();
    for (open.add(function); !open.isEmpty(); ) {
      int f = open.pop();
      if (!seen.add(f)) {
        continue;
      }
      if (isTunable(f)) {
        open.add(high(f));
        open.add(low(f));
      } else {
        found.add(f);
      }
    }
    return seen.size() - found.size();
  }

  /** The signals that a function reads for any values of the parameters. Do not change the set. */
  SortedSet<Integer> support(int function) {
    SortedSet<Integer> support = supports.get(Literal.node(function));
    if (support == null) {
      support = new TreeSet<>();
      if (isTunable(function)) {
        for (int specialization : specializations(function)) {
          support.addAll(support(specialization));
        }
      } else if (function > Literal.TRUE) {
        support.add(bdd.top(function, function));
        support.addAll(support(low(function)));
        support.addAll(support(high(function)));
      }
      supports.put(Literal.node(function), support);
    }
    return support;
  }

  /** The most signals that any one specialization reads. */
  int width(int function) {
    return specializations(function).stream().mapToInt(f -> support(f).size()).max().orElseThrow();
  }

  /** Whether routing alone gives the function: each specialization is a constant or a signal. */
  boolean isConnection(int function) {
    return specializations(function).stream()
        .allMatch(f -> f <= Literal.TRUE || f == variable(bdd.top(f, f)));
  }

  /** The function with each specialization replaced by another function of the signals. */
  int replace(int function, IntUnaryOperator replacement) {
    return replace(function, replacement, new HashMap<>());
  }

  private int replace(int f, IntUnaryOperator replacement, Map<Integer, Integer> known) {
    Integer result = known.get(f);
    if (result == null) {
      result =
          isTunable(f)
              ? bdd.node(
                  bdd.top(f, f),
                  replace(low(f), replacement, known),
                  replace(high(f), replacement, known))
              : replacement.applyAsInt(f);
      known.put(f, result);
    }
    return result;
  }

  /** The function with another one in place of a signal. */
  int compose(int function, int signal, int value) {
    return gates.mux(
        value,
        replace(function, f -> cofactor(f, signal, true)),
        replace(function, f -> cofactor(f, signal, false)));
  }

  private int cofactor(int f, int signal, boolean value) {
    int top = bdd.top(f, f);
    if (top <= signal) {
      return value ? bdd.high(f, signal) : bdd.low(f, signal);
    }
    return bdd.node(top, cofactor(low(f), signal, value), cofactor(high(f), signal, value));
  }

  /** The value of a specialization when just the accepted signals are 1. */
  boolean evaluate(int specialization, IntPredicate isOne) {
    int f = specialization;
    while (f > Literal.TRUE) {
      f = isOne.test(bdd.top(f, f)) ? high(f) : low(f);
    }
    return f == Literal.TRUE;
  }

  /**
   * Builds the condition on the parameters under which a function's specialization passes a test.
   * All calls must give the same builder.
   */
  int condition(int function, IntPredicate test, AigBuilder into) {
    return toGates(replace(function, f -> test.test(f) ? Literal.TRUE : Literal.FALSE), into);
  }

  private int toGates(int f, AigBuilder into) {
    if (f <= Literal.TRUE) {
      return f;
    }
    int plain = Literal.of(Literal.node(f));
    Integer literal = tuningLiterals.get(plain);
    if (literal == null) {
      int parameter = into.input(parameterOfRank[bdd.top(f, f) - signalCount]);
      literal = into.mux(parameter, toGates(high(plain), into), toGates(low(plain), into));
      tuningLiterals.put(plain, literal);
    }
    return Literal.negateIf(literal, Literal.isNegated(f));
  }

  private int low(int f) {
    return bdd.low(f, bdd.top(f, f));
  }

  private int high(int f) {
    return bdd.high(f, bdd.top(f, f));
  }
}
