package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.LatchPins;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads the {@code ff}, {@code latch} or {@code statetable} group of a cell that stores one bit,
 * and gives the cell's behaviour as a design with one latch.
 */
final class LibertyStorage {
  /** A cell's function, and the pins that clock it. */
  record Behaviour(Design design, Set<String> clockPins) {}

  private final Map<String, LibertyGroup> pins;
  private final List<String> inputs;
  private final List<String> outputs;
  private final LibertyGroup group;

  /** Whether the latch holds the complement of the group's first variable. */
  private final boolean inverts;

  private final AigBuilder builder;
  private final Map<String, Integer> literals = new HashMap<>();
  private final Set<String> clockPins = new HashSet<>();

  private LibertyStorage(
      Map<String, LibertyGroup> pins,
      List<String> inputs,
      List<String> outputs,
      LibertyGroup group,
      boolean inverts) {
    this.pins = pins;
    this.inputs = inputs;
    this.outputs = outputs;
    this.group = group;
    this.inverts = inverts;
    builder = new AigBuilder(inputs.size() + 1);
    for (int i = 0; i < inputs.size(); i++) {
      literals.put(inputs.get(i), builder.input(i));
    }
  }

  /**
   * Empty for what one latch cannot model, such as a bank or a cell with two clocks. The latch has
   * the polarity of the data pin, even if the library calls the complement the state.
   */
  static Optional<Behaviour> of(
      LibertyGroup cell,
      Map<String, LibertyGroup> pins,
      List<String> inputs,
      List<String> outputs) {
    var groups = new ArrayList<>(cell.all("ff"));
    groups.addAll(cell.all("latch"));
    if (groups.isEmpty()) {
      groups.addAll(cell.all("statetable"));
    }
    if (groups.size() != 1
        || inputs.size() >= LibraryCell.MAX_INPUTS
        || cell.hasAny("bus", "bundle", "ff_bank", "latch_bank")
        || groups.get(0).hasAny("clocked_on_also", "enable_also")) {
      return Optional.empty();
    }
    try {
      Behaviour stated = new LibertyStorage(pins, inputs, outputs, groups.get(0), false).read();
      return Optional.of(
          storesComplement(stated.design)
              ? new LibertyStorage(pins, inputs, outputs, groups.get(0), true).read()
              : stated);
    } catch (BadInputException beyondOneLatch) {
      return Optional.empty();
    }
  }

  /** Whether the next state falls with some input, and rises with none. */
  private static boolean storesComplement(Design design) {
    String next = design.logicOutputNames().get(design.firstNextState());
    List<TimingArc.Sense> senses =
        design.boundary().inputs().stream()
            .map(pin -> TimingArc.Sense.of(design, pin, next))
            .toList();
    return senses.contains(TimingArc.Sense.NEGATIVE_UNATE)
        && !senses.contains(TimingArc.Sense.POSITIVE_UNATE);
  }

  private Behaviour read() {
    LatchPins stated = group.kind().equals("statetable") ? readTable() : readGroup();
    for (String output : outputs) {
      builder.addOutput(literal(output));
    }
    boolean isFlipFlop = group.kind().equals("ff");
    int next = Literal.negateIf(stated.next(), inverts);
    int clock = stated.clock();
    var controls =
        Latch.AsyncControls.of(stated.clear() != Literal.FALSE, stated.preset() != Literal.FALSE);
    if (!isFlipFlop) {
      // As with Yosys's cells, a reset opens a transparent latch and forces its data.
      next = builder.and(Literal.not(stated.clear()), builder.or(stated.preset(), next));
      clock = builder.or(clock, builder.or(stated.clear(), stated.preset()));
    }
    boolean isActiveLow = Literal.isNegated(clock) && Literal.node(clock) <= inputs.size();
    Latch.Trigger onHigh = isFlipFlop ? Latch.Trigger.RISING_EDGE : Latch.Trigger.ACTIVE_HIGH;
    var latch =
        new Latch(
            "",
            Latch.Reset.UNKNOWN,
            isActiveLow ? onHigh.opposite() : onHigh,
            true,
            isFlipFlop ? controls : Latch.AsyncControls.NONE);
    var latchPins =
        new LatchPins(next, Literal.negateIf(clock, isActiveLow), stated.clear(), stated.preset());
    LatchPins.inLogicOrder(List.of(latch), List.of(latchPins), builder::addOutput);
    Boundary boundary = Boundary.combinational(inputs, outputs).withLatches(List.of(latch));
    return new Behaviour(new Design("", builder.build(), boundary), clockPins);
  }

  /** The clear and preset are the latch's, and the next state is the first variable's. */
  private LatchPins readGroup() {
    int clear = control(inverts ? "preset" : "clear");
    int preset = control(inverts ? "clear" : "preset");
    int both = builder.and(clear, preset);
    String first = group.text("clear_preset_var1");
    String second = group.text("clear_preset_var2");
    if (both != Literal.FALSE && (first + second).matches(".*[NT].*")) {
      throw new BadInputException("clear and preset together hold or toggle the state");
    }
    if (first.equals(inverts ? "L" : "H")) {
      clear = builder.and(clear, Literal.not(preset));
    }
    int state = Literal.negateIf(builder.input(inputs.size()), inverts);
    literals.put(group.value(), state);
    if (group.arguments().size() > 1) {
      int complement = Literal.not(state);
      if (first.equals(second) && first.matches("[LH]")) {
        complement =
            builder.mux(both, first.equals("H") ? Literal.TRUE : Literal.FALSE, complement);
      }
      literals.put(group.arguments().get(1), complement);
    }
    boolean isFlipFlop = group.kind().equals("ff");
    String clock = isFlipFlop ? "clocked_on" : "enable";
    clockPins.addAll(formula(group.text(clock)).names());
    return new LatchPins(
        control(isFlipFlop ? "next_state" : "data_in"), control(clock), clear, preset);
  }

  private LatchPins readTable() {
    StateTable table =
        StateTable.of(group).orElseThrow(() -> new BadInputException("no transparent latch"));
    literals.put(table.state(), Literal.negateIf(builder.input(inputs.size()), inverts));
    int[] columns = table.inputs().stream().mapToInt(this::literal).toArray();
    clockPins.add(table.inputs().get(table.enable()));
    int open = Literal.negateIf(columns[table.enable()], !table.opensHigh());
    return new LatchPins(table.data(builder, columns), open, Literal.FALSE, Literal.FALSE);
  }

  private int control(String attribute) {
    String text = group.text(attribute);
    return text.isBlank() ? Literal.FALSE : formula(text).build(builder, this::literal);
  }

  /** An output or internal pin has a function of its own. */
  private int literal(String name) {
    Integer known = literals.putIfAbsent(name, Literal.NONE);
    LibertyGroup pin = pins.get(name);
    if (known != null && known != Literal.NONE) {
      return known;
    }
    if (known != null || pin == null || literals.size() > 4 * LibraryCell.MAX_INPUTS) {
      throw new BadInputException("a function reads " + name);
    }
    String text =
        pin.first("function")
            .or(() -> pin.first("state_function"))
            .map(LibertyGroup::value)
            .orElse(pin.text("internal_node"));
    int literal = formula(text).build(builder, this::literal);
    literals.put(name, literal);
    return literal;
  }

  private static Formula formula(String text) {
    return new Formula(text, Formula.Dialect.LIBERTY, BadInputException::new);
  }
}
