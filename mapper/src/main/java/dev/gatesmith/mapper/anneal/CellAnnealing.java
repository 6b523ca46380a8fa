package dev.gatesmith.mapper.anneal;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.anneal.CellForms.Form;
import dev.gatesmith.mapper.anneal.CellForms.Wiring;
import dev.gatesmith.mapper.window.Border;
import dev.gatesmith.mapper.window.GateType;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.mapper.window.WindowGates;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks a window of cells by a random walk. A step picks a cell, finds its care set on the
 * window's simulated patterns, and rebuilds it as a wire or as one or two cells over other signals.
 * It is priced by the area that it adds and frees, accepted by the Metropolis rule, and undone if a
 * signal at the border gets late or a driver overloaded. At temperature 0 this is resubstitution
 * with don't-cares.
 *
 * <pre>{@code
 * var forms = new CellForms(types.usableCells());
 * MappedWindow smaller = CellAnnealing.shrink(window, forms, new Options(2000, 0.2, seed), budget);
 * }</pre>
 */
public final class CellAnnealing {
  /**
   * How to anneal.
   *
   * @param steps how many cells to pick
   * @param temperature at the start, in areas of the smallest cell; it falls evenly to 0
   */
  public record Options(int steps, double temperature, long seed) {}

  /** A wider window is simulated on a sample of its patterns, and SAT proves each step. */
  public static final int MAX_EXHAUSTIVE_INPUTS = 12;

  private static final int STEPS_BETWEEN_CLOCK_READS = 64;

  /** A gate with more readers is not inverted. */
  private static final int MAX_READERS = 4;

  private static final int SPARE_GATES = 16;

  /** Areas that differ by less than this share of the smallest cell's are equal. */
  private static final double TOLERANCE = 1e-6;

  private final CellForms forms;
  private final Border border;
  private final boolean isTimed;
  private final SplittableRandom random;
  private final WindowGates gates;
  private final WindowGates beforeStep;
  private final WindowGates best;
  private final SimulatedWindow simulation;
  private final @Nullable StepProver prover;
  private final Support support;
  private final double tolerance;
  private double bestArea;
  private double heat;

  private CellAnnealing(MappedWindow window, CellForms forms, long seed, Budget budget) {
    this.forms = forms;
    border = window.border();
    isTimed = border.isTimed();
    random = new SplittableRandom(seed);
    int spare = SPARE_GATES + window.gateCount() / 4;
    gates = window.edit(spare);
    beforeStep = window.edit(spare);
    best = window.edit(spare);
    bestArea = window.area();
    simulation = new SimulatedWindow(gates, random);
    prover = simulation.isSampled() ? new StepProver(gates, simulation, budget) : null;
    support = new Support(simulation, random);
    tolerance = TOLERANCE * forms.unitArea();
  }

  /** Returns the last of the smallest windows visited. */
  public static MappedWindow shrink(
      MappedWindow window, CellForms forms, Options options, Budget budget) {
    return new CellAnnealing(window, forms, options.seed(), budget).run(options, budget);
  }

  private MappedWindow run(Options options, Budget budget) {
    for (int step = 0; step < options.steps() && gates.gateCount() > 0; step++) {
      if (step % STEPS_BETWEEN_CLOCK_READS == 0 && !budget.remains()) {
        break;
      }
      double left = 1 - (double) step / options.steps();
      heat = options.temperature() * forms.unitArea() * left + tolerance;
      if (rebuild(random.nextInt(gates.gateCount()))
          && isProved()
          && gates.area() <= bestArea + tolerance) {
        bestArea = Math.min(bestArea, gates.area());
        best.copyFrom(gates);
      }
    }
    best.sort();
    return new MappedWindow(best, border);
  }

  /** Returns whether the gate at this place in the order was changed. */
  private boolean rebuild(int place) {
    int target = gates.order[place];
    boolean isOutput = isOutput(target);
    simulation.focus(place, isOutput);
    for (int i = 0; i < simulation.divisorCount; i++) {
      int divisor = simulation.divisors[i];
      if (simulation.canStandIn(divisor)
          && !(isTaken(target) && isTaken(divisor))
          && bypass(target, divisor)) {
        return true;
      }
    }
    return chooseSupport(target) && ((!isOutput && invert(target)) || resubstitute(target));
  }

  /** Whether a signal cannot be the net of one more output that needs its own. */
  private boolean isTaken(int signal) {
    boolean isTaken = signal < gates.inputCount;
    for (int i = 0; i < gates.outputs.length; i++) {
      isTaken |= gates.outputs[i] == signal && border.outputs().get(i).needsOwnNet();
    }
    return isTaken;
  }

  /** Connects the target's readers to another signal. */
  private boolean bypass(int target, int divisor) {
    beginEdit();
    gates.redirect(target, divisor);
    if (!endEdit()) {
      return false;
    }
    simulation.follow(simulation.values[divisor]);
    return true;
  }

  /**
   * Starts from the target's fanins. Each of up to two of them is dropped, or gives way to its own
   * fanins; other divisors then make up for what is missing.
   */
  private boolean chooseSupport(int target) {
    int[] fanins = gates.fanins[target];
    int first = random.nextInt(8) == 0 ? -1 : fanins[random.nextInt(fanins.length)];
    int second = random.nextBoolean() ? -1 : fanins[random.nextInt(fanins.length)];
    support.size = 0;
    for (int fanin : fanins) {
      if (fanin != first && fanin != second) {
        support.add(fanin);
      } else if (random.nextInt(gates.references[fanin] == 1 ? 2 : 4) == 0) {
        for (int grandchild : gates.fanins[fanin]) {
          support.add(grandchild);
        }
      }
    }
    int maxSize = Math.min(CellForms.MAX_VARIABLES, support.size + 1 + random.nextInt(3));
    return support.complete(maxSize, first);
  }

  private boolean resubstitute(int target) {
    double maxArea = areaFreedBy(target) + allowance();
    Form form = forms.draw(support.size, support.on, support.off, maxArea, heat, random);
    if (form == null || !hasRoomFor(1)) {
      return false;
    }
    beginEdit();
    int inner = build(target, form, support.members, support.size);
    if (!endEdit()) {
      return false;
    }
    if (inner != target) {
      simulation.simulate(inner);
    }
    simulation.simulate(target);
    simulation.follow(simulation.values[target]);
    return true;
  }

  /**
   * Rebuilds the target in the other phase, and matches its readers anew. Single steps would have
   * to climb over the area of an inverter for that.
   */
  private boolean invert(int target) {
    if (gates.references[target] > 2 * MAX_READERS) {
      return false;
    }
    int[] readers = simulation.readers();
    int count = readers.length;
    if (count > MAX_READERS || !hasRoomFor(count + 1)) {
      return false;
    }
    double room = areaFreedBy(target) + allowance();
    double hope = count * forms.unitArea();
    Form own = forms.draw(support.size, support.off, support.on, room + hope, heat, random);
    if (own == null) {
      return false;
    }
    room -= own.area();
    Form[] rebuilt = new Form[readers.length];
    for (int i = 0; i < readers.length; i++) {
      GateType type = gates.types[readers[i]];
      room += type.area();
      hope -= forms.unitArea();
      if (!type.isInverter() || isOutput(readers[i])) {
        rebuilt[i] = withInvertedFanin(readers[i], target, room + hope);
        if (rebuilt[i] == null) {
          return false;
        }
        room -= rebuilt[i].area();
      }
    }
    if (room < 0) {
      return false;
    }
    beginEdit();
    build(target, own, support.members, support.size);
    for (int i = 0; i < readers.length; i++) {
      if (rebuilt[i] != null) {
        int[] fanins = distinct(gates.fanins[readers[i]]);
        build(readers[i], rebuilt[i], fanins, fanins.length);
      }
    }
    for (int i = 0; i < readers.length; i++) {
      if (rebuilt[i] == null) {
        gates.redirect(readers[i], target);
      }
    }
    if (!endEdit()) {
      return false;
    }
    simulation.simulateAll();
    return true;
  }

  private @Nullable Form withInvertedFanin(int gate, int inverted, double maxArea) {
    int[] pins = gates.fanins[gate];
    if (pins.length > CellForms.MAX_VARIABLES) {
      return null;
    }
    int[] fanins = distinct(pins);
    long on = 0;
    for (int minterm = 0; minterm < 1 << fanins.length; minterm++) {
      int row = 0;
      for (int pin = 0; pin < pins.length; pin++) {
        int value = minterm >> indexOf(pins[pin], fanins) & 1;
        row |= (pins[pin] == inverted ? 1 - value : value) << pin;
      }
      on |= (gates.types[gate].table() >>> row & 1) << minterm;
    }
    long minterms = -1L >>> (Long.SIZE - (1 << fanins.length));
    return forms.draw(fanins.length, on, ~on & minterms, maxArea, heat, random);
  }

  /** A cell may read one signal with several pins. */
  private static int[] distinct(int[] pins) {
    int[] signals = new int[pins.length];
    int count = 0;
    for (int pin = 0; pin < pins.length; pin++) {
      if (indexOf(pins[pin], pins) == pin) {
        signals[count++] = pins[pin];
      }
    }
    return count == pins.length ? pins : Arrays.copyOf(signals, count);
  }

  private static int indexOf(int signal, int[] signals) {
    int index = 0;
    while (signals[index] != signal) {
      index++;
    }
    return index;
  }

  private boolean isOutput(int gate) {
    for (int output : gates.outputs) {
      if (output == gate) {
        return true;
      }
    }
    return false;
  }

  /** The area that the Metropolis rule lets one step add. */
  private double allowance() {
    return -heat * StrictMath.log(1 - random.nextDouble()) + tolerance;
  }

  /** The area of the target's MFFC, less what the support keeps of it. */
  private double areaFreedBy(int target) {
    for (int i = 0; i < support.size; i++) {
      gates.references[support.members[i]]++;
    }
    double area = dereference(target);
    reference(target);
    for (int i = 0; i < support.size; i++) {
      gates.references[support.members[i]]--;
    }
    return area;
  }

  /** Recurses only within the window. */
  private double dereference(int gate) {
    double area = gates.types[gate].area();
    for (int fanin : gates.fanins[gate]) {
      area += --gates.references[fanin] == 0 && fanin >= gates.inputCount ? dereference(fanin) : 0;
    }
    return area;
  }

  private void reference(int gate) {
    for (int fanin : gates.fanins[gate]) {
      if (gates.references[fanin]++ == 0) {
        reference(fanin);
      }
    }
  }

  private boolean hasRoomFor(int moreGates) {
    return gates.inputCount + gates.gateCount() + moreGates <= gates.types.length;
  }

  /** Returns the form's inner cell, or the gate itself if there is none. */
  private int build(int gate, Form form, int[] signals, int count) {
    int inner = gate;
    if (form.inner() != null) {
      inner = gates.types.length - 1;
      while (gates.references[inner] > 0) {
        inner--;
      }
      gates.references[inner] = 1;
      connect(inner, form.inner(), signals, count, inner);
    }
    connect(gate, form.outer(), signals, count, inner);
    return inner;
  }

  private void connect(int gate, Wiring wiring, int[] signals, int count, int inner) {
    int[] fanins = new int[wiring.variables.length];
    for (int pin = 0; pin < fanins.length; pin++) {
      int variable = wiring.variables[pin];
      fanins[pin] = variable == count ? inner : signals[variable];
    }
    gates.types[gate] = wiring.type;
    gates.fanins[gate] = fanins;
  }

  private void beginEdit() {
    if (isTimed || border.limitsLoads() || prover != null) {
      beforeStep.copyFrom(gates);
    }
  }

  /** Undoes an edit that makes a signal late or overloads it, and returns whether it stands. */
  private boolean endEdit() {
    gates.sort();
    if (isTimed ? gates.meets(border) : !border.limitsLoads() || gates.keepsLoads(border)) {
      return true;
    }
    undoEdit();
    return false;
  }

  /** Undoes an edit that holds on the sampled patterns alone, and returns whether it stands. */
  private boolean isProved() {
    if (prover == null || prover.proveStep()) {
      return true;
    }
    undoEdit();
    prover.resimulate();
    return false;
  }

  private void undoEdit() {
    gates.copyFrom(beforeStep);
    gates.sort();
  }
}
