package dev.gatesmith.studies;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.EditableAig;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.Npn;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/**
 * Prints the rewriting library. For each class, a seeded random walk re-expresses one gate at a
 * time and collects the circuits it meets. Kept are the smallest, a few with one gate more, and the
 * shallowest, chosen to have as many different gates as possible.
 */
final class RewriteLibraryGenerator {
  private static final int INPUTS = Npn.INPUTS;
  private static final int RESTARTS = 8;
  private static final int STEPS = 6000;
  private static final int SLACK = 3;

  /** Classes up to this size make up most cuts of real circuits, and get more circuits. */
  private static final int COMMON_SIZE = 6;

  private final Random random;

  /** The circuits met, each under the functions of its gates. */
  private final Map<Set<Long>, Aig> met = new LinkedHashMap<>();

  private int smallest = Integer.MAX_VALUE - SLACK;

  private RewriteLibraryGenerator(int function) {
    random = new Random(function);
  }

  public static void main(String[] arguments) {
    for (int index = 0; index < Npn.CLASSES; index++) {
      System.out.print(line(Npn.representative(index)) + "\n");
    }
  }

  static String line(int function) {
    var generator = new RewriteLibraryGenerator(function);
    var builder = new AigBuilder(INPUTS);
    builder.addOutput(expand(builder, function, INPUTS));
    for (int restart = 0; restart < RESTARTS; restart++) {
      generator.walk(builder.build());
    }
    var line = new StringBuilder("%04x".formatted(function));
    generator.choose().forEach(circuit -> line.append(' ').append(encode(circuit)));
    return line.toString();
  }

  /** Shannon's expansion. */
  private static int expand(AigBuilder builder, int table, int variables) {
    if (variables == 0) {
      return table & 1;
    }
    int whenTrue = expand(builder, table >> (1 << (variables - 1)), variables - 1);
    return builder.mux(
        builder.input(variables - 1), whenTrue, expand(builder, table, variables - 1));
  }

  private void walk(Aig start) {
    Aig circuit = start;
    int best = circuit.gateCount();
    remember(circuit);
    for (int step = 0; step < STEPS && circuit.gateCount() > 0; step++) {
      circuit = step(circuit, random.nextInt(SLACK + 1) > circuit.gateCount() - best);
      best = Math.min(best, circuit.gateCount());
      remember(circuit);
    }
  }

  private void remember(Aig circuit) {
    smallest = Math.min(smallest, circuit.gateCount());
    if (circuit.gateCount() <= smallest + 1) {
      met.merge(gateFunctions(circuit), circuit, (a, b) -> b.depth() < a.depth() ? b : a);
    }
  }

  /** Replaces a random gate by the AND of two literals, one of which may be a new random gate. */
  private Aig step(Aig circuit, boolean grow) {
    int end = circuit.nodeCount();
    int gate = circuit.firstGate() + random.nextInt(circuit.gateCount());
    long[] tables = Arrays.copyOf(Simulation.exhaustive(circuit).values(), end + 1);
    var divisors = new IntList();
    long careSet = careSet(circuit, gate, tables, divisors);
    for (int attempt = 0; attempt < (grow ? 20 : 1); attempt++) {
      int x = divisors.get(random.nextInt(divisors.size()));
      int y = divisors.get(random.nextInt(divisors.size()));
      Simulation.and(tables, 1, end, x, y);
      int[] choice = chooseGate(tables, gate, careSet, divisors, grow ? end : 0);
      if (choice.length > 0) {
        var graph = EditableAig.copyOf(circuit);
        int[] literals = new int[end + 1];
        Arrays.setAll(literals, Literal::of);
        literals[end] = grow ? graph.and(x, y) : Literal.FALSE;
        int first = Literal.translate(choice[0], literals);
        int root = graph.and(first, choice[1]);
        if (Literal.node(first) != gate && Literal.node(root) != gate) {
          graph.replace(gate, root ^ choice[2], (replaced, literal) -> {});
          return graph.compact();
        }
      }
    }
    return circuit;
  }

  /** Two literals and a negation that give the gate; the first is of {@code fresh} unless 0. */
  private int[] chooseGate(long[] tables, int gate, long careSet, IntList divisors, int fresh) {
    int[] choice = {};
    int found = 0;
    for (int i = 0; i < (fresh == 0 ? divisors.size() : 2); i++) {
      int a = fresh == 0 ? divisors.get(i) : Literal.of(fresh, i == 1);
      for (int j = fresh == 0 ? i : 0; j < divisors.size(); j++) {
        int b = divisors.get(j);
        long wrong = ((value(tables, a) & value(tables, b)) ^ tables[gate]) & careSet;
        if ((wrong == 0 || wrong == careSet) && (a == b || random.nextInt(++found) == 0)) {
          choice = new int[] {a, b, wrong == 0 ? 0 : 1};
          if (a == b) {
            return choice;
          }
        }
      }
    }
    return choice;
  }

  /** Where the output notices the gate. Also lists the literals that do not depend on it. */
  private static long careSet(Aig circuit, int gate, long[] tables, IntList divisors) {
    long[] flipped = tables.clone();
    flipped[gate] = ~flipped[gate];
    boolean[] depends = new boolean[tables.length];
    depends[gate] = true;
    for (int node = 1; node < circuit.nodeCount(); node++) {
      if (node > gate) {
        int a = circuit.fanin0(node);
        int b = circuit.fanin1(node);
        Simulation.and(flipped, 1, node, a, b);
        depends[node] = depends[Literal.node(a)] || depends[Literal.node(b)];
      }
      if (!depends[node]) {
        divisors.add(Literal.of(node));
        divisors.add(Literal.of(node, true));
      }
    }
    return value(tables, circuit.output(0)) ^ value(flipped, circuit.output(0));
  }

  private static long value(long[] tables, int literal) {
    return tables[Literal.node(literal)] ^ Literal.negationMask(literal);
  }

  private static Set<Long> gateFunctions(Aig circuit) {
    long[] tables = Simulation.exhaustive(circuit).values();
    var functions = new TreeSet<Long>();
    for (int gate = circuit.firstGate(); gate < tables.length; gate++) {
      functions.add(tables[gate]);
    }
    return functions;
  }

  private List<Aig> choose() {
    var chosen = new ArrayList<Aig>();
    var known = new HashSet<Long>();
    boolean common = smallest <= COMMON_SIZE;
    chooseOfSize(smallest, common ? 40 : 20, chosen, known);
    chooseOfSize(smallest + 1, common ? 12 : 2, chosen, known);
    return chosen;
  }

  /** The shallowest first, then each time the circuit with the most functions not yet known. */
  private void chooseOfSize(int size, int count, List<Aig> chosen, Set<Long> known) {
    var left = new ArrayList<>(met.entrySet());
    left.removeIf(entry -> entry.getValue().gateCount() != size || isWasteful(entry.getValue()));
    left.sort(Comparator.comparingInt(entry -> entry.getValue().depth()));
    for (int i = 0; i < count && !left.isEmpty(); i++) {
      int best = 0;
      long bestNovelty = 0;
      for (int j = 0; j < left.size() && i > 0; j++) {
        long novelty = left.get(j).getKey().stream().filter(f -> !known.contains(f)).count();
        if (novelty > bestNovelty) {
          best = j;
          bestNovelty = novelty;
        }
      }
      known.addAll(left.get(best).getKey());
      chosen.add(left.remove(best).getValue());
    }
  }

  /** Whether a circuit reads an input that does not matter, or computes some function twice. */
  private static boolean isWasteful(Aig circuit) {
    long[] tables = Simulation.exhaustive(circuit).values();
    int output = Literal.node(circuit.output(0));
    for (int input = 0; input < INPUTS; input++) {
      if (circuit.referenceCounts()[input + 1] > 0
          && TruthTables.flipped(tables, output, 0, input) == tables[output]) {
        return true;
      }
    }
    return Arrays.stream(tables).map(t -> Math.max(t, ~t)).distinct().count() < tables.length;
  }

  private static String encode(Aig circuit) {
    var text = new StringBuilder();
    for (int gate = circuit.firstGate(); gate < circuit.nodeCount(); gate++) {
      text.append(Character.forDigit(circuit.fanin0(gate), Character.MAX_RADIX));
      text.append(Character.forDigit(circuit.fanin1(gate), Character.MAX_RADIX));
    }
    return text.append(Character.forDigit(circuit.output(0), Character.MAX_RADIX)).toString();
  }
}
