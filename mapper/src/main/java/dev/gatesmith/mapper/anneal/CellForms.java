package dev.gatesmith.mapper.anneal;

import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.mapper.window.GateType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The ways to compute a function of up to six signals with one cell, or with one cell that feeds
 * another, indexed for Boolean matching with don't-cares. Immutable.
 */
public final class CellForms {
  static final int MAX_VARIABLES = TruthTables.WORD_VARIABLES;

  /** A form of two cells may exceed its function's cheapest form by this many of the least cell. */
  private static final double MAX_EXCESS = 1.01;

  /** By the number of variables: how many of them both cells of a form may read. */
  private static final int[] MAX_SHARED = {0, 1, 2, 3, 1, 0};

  /** A cell whose pins read variables. */
  static final class Wiring {
    final GateType type;
    final int[] variables;
    private final int variableSet;
    private final long table;

    private Wiring(GateType type, int[] variables) {
      this.type = type;
      this.variables = variables;
      long[][] values = new long[MAX_VARIABLES][];
      Arrays.setAll(values, variable -> new long[] {TruthTables.variable(variable, 0)});
      long[] result = new long[1];
      type.simulate(values, variables, new long[1], result);
      table = result[0];
      variableSet = Arrays.stream(variables).map(variable -> 1 << variable).sum();
    }
  }

  /** The inner cell, if any, is the outer one's variable after those of the function. */
  record Form(Wiring outer, @Nullable Wiring inner, double area, long table) {}

  /** The forms over some number of variables, from the cheapest up. */
  private static final class Index {
    private final Form[] forms;
    private final int minterms;

    /** For each 64 forms and each minterm, the forms that are true there. */
    private final long[] values;

    Index(List<Form> all, int variables) {
      forms = all.stream().sorted(Comparator.comparingDouble(Form::area)).toArray(Form[]::new);
      minterms = 1 << variables;
      values = new long[(forms.length / Long.SIZE + 1) * minterms];
      for (int i = 0; i < forms.length; i++) {
        for (int minterm = 0; minterm < minterms; minterm++) {
          values[i / Long.SIZE * minterms + minterm] |= (forms[i].table >>> minterm & 1) << i;
        }
      }
    }

    /** Of 64 forms, those that are true on one set of minterms and false on the other. */
    long matches(int block, long on, long off) {
      long matches = -1;
      int start = block * minterms;
      for (long ones = on, zeros = off; matches != 0 && (ones | zeros) != 0; ) {
        matches &= ones == 0 ? -1 : values[start + Long.numberOfTrailingZeros(ones)];
        matches &= zeros == 0 ? -1 : ~values[start + Long.numberOfTrailingZeros(zeros)];
        ones &= ones - 1;
        zeros &= zeros - 1;
      }
      return matches;
    }
  }

  private final List<GateType> cells;
  private final double unitArea;
  private final Index[] indexes = new Index[MAX_VARIABLES + 1];

  /** Of cells with one function, only the smallest is used. */
  public CellForms(List<GateType> library) {
    var smallest = new LinkedHashMap<List<Long>, GateType>();
    for (GateType cell : library) {
      if (cell.inputCount() <= MAX_VARIABLES) {
        smallest.merge(
            List.of((long) cell.inputCount(), cell.table()),
            cell,
            (one, other) -> other.area() < one.area() ? other : one);
      }
    }
    cells = smallest.values().stream().sorted(Comparator.comparingDouble(GateType::area)).toList();
    unitArea = cells.stream().mapToDouble(GateType::area).filter(a -> a > 0).min().orElse(1);
    List<Wiring> wirings = wirings(1);
    for (int variables = 1; variables <= MAX_VARIABLES; variables++) {
      List<Wiring> wider = variables < MAX_VARIABLES ? wirings(variables + 1) : List.of();
      indexes[variables] = new Index(forms(variables, wirings, wider), variables);
      wirings = wider;
    }
  }

  /** The area of the smallest cell. */
  double unitArea() {
    return unitArea;
  }

  /**
   * A form of at most this area that is true on one set of minterms and false on the other, or
   * null. Each is drawn with the Boltzmann weight of its area.
   */
  @Nullable Form draw(
      int variables, long on, long off, double maxArea, double heat, SplittableRandom random) {
    Index index = indexes[variables];
    Form[] forms = index.forms;
    Form drawn = null;
    double limit = maxArea;
    double weight = 1;
    double total = 0;
    double area = Double.NaN;
    for (int first = 0; first < forms.length && forms[first].area <= limit; first += Long.SIZE) {
      for (long rest = index.matches(first / Long.SIZE, on, off); rest != 0; rest &= rest - 1) {
        int at = first + Long.numberOfTrailingZeros(rest);
        if (at >= forms.length || forms[at].area > limit) {
          return drawn;
        }
        if (drawn == null) {
          limit = Math.min(limit, forms[at].area + MAX_EXCESS * unitArea);
        } else if (forms[at].area > area) {
          weight *= StrictMath.exp((area - forms[at].area) / heat);
        }
        area = forms[at].area;
        total += weight;
        drawn = random.nextDouble() * total < weight ? forms[at] : drawn;
      }
    }
    return drawn;
  }

  /** For each function of these variables that one cell computes, its cheapest wiring. */
  private List<Wiring> wirings(int variables) {
    var byTable = new LinkedHashMap<Long, Wiring>();
    for (GateType cell : cells) {
      wire(cell, new int[cell.inputCount()], 0, (1 << variables) - 1, byTable);
    }
    return List.copyOf(byTable.values());
  }

  private static void wire(GateType cell, int[] pins, int pin, int free, Map<Long, Wiring> found) {
    if (pin == pins.length) {
      var wiring = new Wiring(cell, pins.clone());
      found.putIfAbsent(wiring.table, wiring);
      return;
    }
    for (int rest = free; rest != 0; rest &= rest - 1) {
      pins[pin] = Integer.numberOfTrailingZeros(rest);
      wire(cell, pins, pin + 1, free & ~Integer.lowestOneBit(rest), found);
    }
  }

  private List<Form> forms(int variables, List<Wiring> wirings, List<Wiring> outers) {
    var forms = new ArrayList<Form>();
    wirings.forEach(each -> forms.add(new Form(each, null, each.type.area(), each.table)));
    Wiring[] inners = wirings.stream().filter(each -> !isBuffer(each)).toArray(Wiring[]::new);
    for (Wiring outer : outers) {
      if (outer.variableSet >> variables != 0 && !isBuffer(outer)) {
        addPairs(variables, outer, inners, forms);
      }
    }
    var cheapest = new HashMap<Long, Double>();
    forms.forEach(form -> cheapest.merge(form.table, form.area, Math::min));
    forms.removeIf(
        form ->
            form.inner != null
                && form.area > cheapest.getOrDefault(form.table, 0.0) + MAX_EXCESS * unitArea);
    return forms;
  }

  private static void addPairs(int variables, Wiring outer, Wiring[] inners, List<Form> forms) {
    long ifTrue = TruthTables.cofactor(outer.table, variables, true);
    long ifFalse = TruthTables.cofactor(outer.table, variables, false);
    for (Wiring inner : inners) {
      if (Integer.bitCount(inner.variableSet & outer.variableSet) <= MAX_SHARED[variables]) {
        long table = (inner.table & ifTrue) | (~inner.table & ifFalse);
        forms.add(new Form(outer, inner, outer.type.area() + inner.type.area(), table));
      }
    }
  }

  private static boolean isBuffer(Wiring wiring) {
    return wiring.variables.length == 1 && wiring.type.table() == TruthTables.variable(0, 0);
  }
}
