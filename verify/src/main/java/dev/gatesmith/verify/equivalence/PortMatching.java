package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.Property;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.NamePairing.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * Pairs the ports, latches and properties of two designs, so that their logic can be compared.
 * Latches are cut points: paired ones hold the same value, and must get the same next state.
 *
 * <pre>{@code
 * var ports = PortMatching.of(new Source("a.v", a), new Source("b.blif", b), false);
 * Verdict verdict = ports.check(Equivalence.Options.UNLIMITED, budget);
 * }</pre>
 */
public final class PortMatching {
  /** A design, and what messages call it. */
  public record Source(String file, Design design) {}

  private final Source first;
  private final Source second;
  private final NamePairing inputs;
  private final NamePairing outputs;
  private final NamePairing latches;
  private final NamePairing properties;
  private final List<String> notes = new ArrayList<>();

  /** The outputs of each design's logic that are compared, pair by pair. */
  private final int[] firstOutputs;

  private final int[] secondOutputs;
  private int pairCount;

  private PortMatching(Source givenFirst, Source givenSecond, boolean byPosition) {
    first = comparable(givenFirst, givenSecond.design);
    second = comparable(givenSecond, givenFirst.design);
    List<Side> one = sides(first);
    List<Side> other = sides(second);
    inputs = new NamePairing("inputs", one.get(0), other.get(0), byPosition);
    properties = new NamePairing("properties", one.get(3), other.get(3), byPosition);
    outputs = new NamePairing("outputs", one.get(1), other.get(1), byPosition);
    latches = new NamePairing("latches", one.get(2), other.get(2), byPosition);

    firstOutputs = new int[first.design.logic().outputCount()];
    secondOutputs = new int[firstOutputs.length];
    for (int i = 0; i < outputs.size(); i++) {
      compare(i, outputs.partner(i));
    }
    compareProperties();
    compareLatches();
    compareAsyncControls();
  }

  /**
   * Pairs by name, and by position where one design has no names or only made-up ones like {@code
   * pi0}.
   *
   * @param byPosition ignores all names
   * @throws BadInputException if the designs' ports, latches or properties do not correspond
   */
  public static PortMatching of(Source first, Source second, boolean byPosition) {
    return new PortMatching(first, second, byPosition);
  }

  /** A {@link Verdict.Different} refers to {@link #inputNames} and {@link #outputName}. */
  public Verdict check(Equivalence.Options options, Budget budget) {
    int[] firstInputs = new int[first.design.logic().inputCount()];
    Arrays.setAll(firstInputs, i -> i);
    Aig one = rewired(first.design.logic(), firstInputs, Arrays.copyOf(firstOutputs, pairCount));
    return Equivalence.check(one, secondInFirstOrder(), options, budget);
  }

  /** The first design's logic, as it is compared. */
  public Aig firstLogic() {
    return first.design.logic();
  }

  /** The second design's logic, with its inputs and primary outputs where the first has them. */
  public Aig secondInFirstOrder() {
    return rewired(second.design.logic(), secondInputs(), Arrays.copyOf(secondOutputs, pairCount));
  }

  /** The position in the second design of one of the first's primary inputs. */
  public int inputPartner(int input) {
    return inputs.partner(input);
  }

  /** The position in the second design of one of the first's primary outputs. */
  public int outputPartner(int output) {
    return outputs.partner(output);
  }

  /** Completes "ports matched": "by name", "by position", or each kind's rule if they differ. */
  public String description() {
    var rules = new StringJoiner(", ");
    boolean anyByName = false;
    boolean anyByPosition = false;
    for (NamePairing pairing : List.of(inputs, outputs, latches, properties)) {
      if (pairing.size() > 0) {
        anyByName |= pairing.byName();
        anyByPosition |= !pairing.byName();
        rules.add((pairing.byName() ? "by name for " : "by position for ") + pairing.kind());
      }
    }
    if (anyByName && anyByPosition) {
      return rules.toString();
    }
    return anyByName ? "by name" : "by position";
  }

  /** Warnings about what the verdict does not cover. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The inputs, then the latches, in the first design's order. */
  public List<String> inputNames() {
    return usesSecondNames()
        ? Arrays.stream(secondInputs()).mapToObj(second.design.logicInputNames()::get).toList()
        : first.design.logicInputNames();
  }

  public String outputName(int output) {
    return usesSecondNames()
        ? second.design.logicOutputNames().get(secondOutputs[output])
        : first.design.logicOutputNames().get(firstOutputs[output]);
  }

  private boolean usesSecondNames() {
    return !first.design.hasNames() && second.design.hasNames();
  }

  /** Converts what only one design has, as writing it in a format without that would. */
  private Source comparable(Source source, Design other) {
    Design design = source.design;
    if (!design.properties().isEmpty()
        && other.properties().isEmpty()
        && design.firstNextState() == other.outputCount()) {
      notes.add("the properties of " + source.file + " are compared as ordinary outputs");
      design = design.withPropertiesAsOutputs();
    }
    if (design.hasAsyncControls() && !other.hasAsyncControls()) {
      notes.add(
          "only "
              + source.file
              + " has asynchronous resets: each is compared as logic that forces its latch's output and next state");
      design = design.withoutAsyncControls();
    }
    return new Source(source.file, design);
  }

  private static List<Side> sides(Source source) {
    var latchNames = new ArrayList<String>();
    for (Latch latch : source.design.latches()) {
      latchNames.add(latch.name());
    }
    var propertyNames = new ArrayList<String>();
    for (Property property : source.design.properties()) {
      propertyNames.add(property.name());
    }
    return List.of(
        new Side(source.file, source.design.boundary().inputs()),
        new Side(source.file, source.design.boundary().outputs()),
        new Side(source.file, latchNames),
        new Side(source.file, propertyNames));
  }

  private void compare(int firstOutput, int secondOutput) {
    firstOutputs[pairCount] = firstOutput;
    secondOutputs[pairCount++] = secondOutput;
  }

  private void compareProperties() {
    int[] starts = new int[properties.size()];
    for (int i = 0, next = outputs.size(); i < starts.length; i++) {
      starts[i] = next;
      next += second.design.properties().get(i).width();
    }
    for (int i = 0; i < starts.length; i++) {
      Property one = first.design.properties().get(i);
      Property other = second.design.properties().get(properties.partner(i));
      if (one.kind() != other.kind() || one.width() != other.width()) {
        throw new BadInputException(
            "property %s differs in kind or size between %s and %s"
                .formatted(i, first.file, second.file));
      }
      for (int bit = 0; bit < one.width(); bit++) {
        compare(pairCount, starts[properties.partner(i)] + bit);
      }
    }
  }

  private void compareLatches() {
    int[] firstClocks = clockOutputs(first.design);
    int[] secondClocks = clockOutputs(second.design);
    int firstStates = first.design.firstNextState();
    int openResets = 0;
    int openClocks = 0;
    for (int i = 0; i < latches.size(); i++) {
      compare(firstStates + i, firstStates + latches.partner(i));
    }
    for (int i = 0; i < latches.size(); i++) {
      Latch one = first.design.latches().get(i);
      Latch other = second.design.latches().get(latches.partner(i));
      requireCompatible(i, one, other);
      if (one.clocked() && other.clocked()) {
        compare(firstClocks[i], secondClocks[latches.partner(i)]);
      }
      openResets += hasFixedReset(one) == hasFixedReset(other) ? 0 : 1;
      openClocks += one.clocked() == other.clocked() && one.trigger() == other.trigger() ? 0 : 1;
    }
    noteUncompared("initial values", openResets);
    noteUncompared("clocking", openClocks);
  }

  private void compareAsyncControls() {
    int[] starts = new int[latches.size()];
    for (int i = 0, next = second.design.firstAsyncControl(); i < starts.length; i++) {
      starts[i] = next;
      next += second.design.latches().get(i).async().count();
    }
    for (int i = 0, next = first.design.firstAsyncControl(); i < starts.length; i++) {
      for (int control = 0; control < first.design.latches().get(i).async().count(); control++) {
        compare(next++, starts[latches.partner(i)] + control);
      }
    }
  }

  private static int[] clockOutputs(Design design) {
    int[] clocks = new int[design.latches().size()];
    for (int i = 0, next = design.firstClock(); i < clocks.length; i++) {
      clocks[i] = next;
      next += design.latches().get(i).clocked() ? 1 : 0;
    }
    return clocks;
  }

  private void requireCompatible(int latch, Latch one, Latch other) {
    if (hasFixedReset(one) && hasFixedReset(other) && one.reset() != other.reset()) {
      throw mismatch(latch, "initial value", one.reset(), other.reset());
    }
    if (one.trigger() != Latch.Trigger.UNSPECIFIED
        && other.trigger() != Latch.Trigger.UNSPECIFIED
        && one.trigger() != other.trigger()) {
      throw mismatch(latch, "trigger", one.trigger(), other.trigger());
    }
    if (one.async() != other.async()) {
      throw mismatch(latch, "asynchronous reset", one.async(), other.async());
    }
  }

  private static boolean hasFixedReset(Latch latch) {
    return latch.reset() == Latch.Reset.ZERO || latch.reset() == Latch.Reset.ONE;
  }

  private BadInputException mismatch(int latch, String what, Enum<?> one, Enum<?> other) {
    return new BadInputException(
        "the latches do not correspond: the %s of '%s' is %s in %s and %s in %s"
            .formatted(
                what,
                inputNames().get(inputs.size() + latch),
                words(one),
                first.file,
                words(other),
                second.file));
  }

  private static String words(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private void noteUncompared(String what, int count) {
    if (count > 0) {
      notes.add(
          "not compared: the %s of %s of %s latches, which only one file gives"
              .formatted(what, count, latches.size()));
    }
  }

  /** For each input of the first design's logic, its partner in the second's. */
  private int[] secondInputs() {
    int[] partners = new int[inputs.size() + latches.size()];
    for (int i = 0; i < partners.length; i++) {
      partners[i] =
          i < inputs.size()
              ? inputs.partner(i)
              : inputs.size() + latches.partner(i - inputs.size());
    }
    return partners;
  }

  /** The logic with the given inputs and outputs of its own, in the given order. */
  private static Aig rewired(Aig logic, int[] inputOrder, int[] outputOrder) {
    if (isUnchanged(inputOrder, logic.inputCount())
        && isUnchanged(outputOrder, logic.outputCount())) {
      return logic;
    }
    var builder = new AigBuilder(logic.inputCount(), logic.gateCount());
    int[] literals = new int[inputOrder.length];
    for (int i = 0; i < literals.length; i++) {
      literals[inputOrder[i]] = builder.input(i);
    }
    int[] results = builder.append(logic, literals);
    for (int output : outputOrder) {
      builder.addOutput(results[output]);
    }
    return builder.build();
  }

  private static boolean isUnchanged(int[] order, int count) {
    for (int i = 0; i < order.length; i++) {
      if (order[i] != i) {
        return false;
      }
    }
    return order.length == count;
  }
}
