package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.sdc.DesignConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.KeptParts;
import dev.gatesmith.circuit.netlist.PassiveNet;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.formats.Reading;
import dev.gatesmith.formats.nets.Netlist;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.verify.equivalence.NetlistAlignment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable circuit: an and-inverter graph with its ports, latches and properties. */
public final class Circuit {
  private final String source;
  private final Netlist netlist;
  private final Design design;
  private final List<String> notes;
  private final @Nullable Library library;

  /** What the file had, and the design lacks. */
  private final List<String> losses;

  /** Whether its XORs are gates of their own, which writing keeps where the format can. */
  private final boolean keepsXors;

  Circuit(String source, Reading reading, @Nullable Library library) {
    this(
        source,
        reading.netlist(),
        reading.notes(),
        library,
        losses(reading.netlist().structure()),
        reading.format().isXorAnd());
  }

  private Circuit(
      String source,
      Netlist netlist,
      List<String> notes,
      @Nullable Library library,
      List<String> losses,
      boolean keepsXors) {
    this.keepsXors = keepsXors;
    this.source = source;
    this.netlist = netlist;
    this.notes = List.copyOf(notes);
    this.library = library;
    this.losses = losses;
    design = netlist.design();
  }

  /** The module's or model's name; where the format has none, the file's. */
  public String name() {
    return design.name();
  }

  /** One name for each input bit, in order; a name is empty where the file gave none. */
  public List<String> inputs() {
    return design.boundary().inputs().subList(0, design.portInputCount());
  }

  /** One name for each output bit, in order; a name is empty where the file gave none. */
  public List<String> outputs() {
    return design.boundary().outputs().subList(0, design.portOutputCount());
  }

  /** Latches are cut points: no call moves or merges them. */
  public int latchCount() {
    return design.latches().size();
  }

  /** The bad-state, constraint, justice and fairness properties of an AIGER file. */
  public int propertyCount() {
    return design.properties().size();
  }

  /** Two-input AND gates that reach an output, after structural hashing. Inverters are free. */
  public int gateCount() {
    return design.logic().gateCount();
  }

  /** The gates on the longest combinational path. */
  public int depth() {
    return design.logic().depth();
  }

  /** Counts the logic as an XOR-AND graph, at each call. */
  public AndFigures andFigures() {
    return XagFigures.of(Xag.of(design.logic()));
  }

  /**
   * Whether it came from EQN or Bristol Fashion, or was optimized for its ANDs. Verilog and BLIF
   * then get XOR gates too.
   */
  public boolean keepsXors() {
    return keepsXors;
  }

  /** Present if the circuit was read with a library, and its logic is all cells. */
  public Optional<NetlistFigures> netlist() {
    return netlist(TimingOptions.defaults());
  }

  /** The same, timed under given conditions. */
  public Optional<NetlistFigures> netlist(TimingOptions conditions) {
    conditions.requireFit(library);
    if (cells().isEmpty() || library == null) {
      return Optional.empty();
    }
    GateNetlist gates = cells().get();
    Design structure = structure();
    CellLibrary models = library.internal();
    if (!models.timesUnderLoad()) {
      return Optional.of(new TimedNetlist(Timing.ofCells(gates, models), structure, library, null));
    }
    return GatesmithException.translating(
        () -> {
          DesignConstraints constraints = conditions.constraints(structure, models);
          Timing timing = Timing.underLoad(gates, models, constraints.timing());
          return Optional.of(new TimedNetlist(timing, structure, library, constraints));
        });
  }

  /** What a user should know about how the file was read, such as what was ignored. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public String toString() {
    return name() + " (" + gateCount() + " gates)";
  }

  /** What messages call this circuit. */
  String source() {
    return source;
  }

  Design design() {
    return design;
  }

  Circuit withLogic(Aig logic) {
    return withLogic(logic, false);
  }

  Circuit withLogic(Aig logic, boolean withXors) {
    Design changed = design.withLogic(logic);
    var function = new Netlist(changed, changed, Optional.empty(), netlist.aliases());
    return new Circuit(source, function, List.of(), null, losses, withXors);
  }

  /** The logic between the registers, the clock network and the other kept instances. */
  Design structure() {
    return netlist.structure();
  }

  /** The structure's logic, if that is all cells. */
  Optional<GateNetlist> cells() {
    return netlist.cells();
  }

  /** Notes for a file that holds the {@link #design} in place of the structure. */
  List<String> losses() {
    return losses;
  }

  NetlistAlignment.Side side() {
    KeptParts kept = structure().boundary().kept();
    var supplies = new HashSet<String>();
    kept.passiveNets().stream()
        .filter(net -> net.kind() == PassiveNet.Kind.PORT)
        .forEach(net -> supplies.add(net.name()));
    for (Port port : design.boundary().ports()) {
      if (kept.inoutPorts().contains(port.name())) {
        IntStream.range(0, port.width()).forEach(bit -> supplies.add(port.bitName(bit)));
      }
    }
    return new NetlistAlignment.Side(source, design, netlist.aliases(), supplies);
  }

  private static List<String> losses(Design structure) {
    KeptParts kept = structure.boundary().kept();
    var lost = new ArrayList<String>();
    if (kept.has(KeptCell.Kind.REGISTER) || kept.has(KeptCell.Kind.CLOCK_GATE)) {
      lost.add("register and clock-gate cells become plain latches and logic");
    }
    if (kept.has(KeptCell.Kind.CLOCK_LOGIC)) {
      lost.add("the clock network loses its buffers");
    }
    if (kept.has(KeptCell.Kind.PHYSICAL)) {
      lost.add("cells without outputs, such as taps and diodes, are dropped");
    }
    if (!kept.cellSupplies().isEmpty()) {
      lost.add("the cells' supply connections are dropped");
    }
    return lost.isEmpty()
        ? List.of()
        : List.of(String.join("; ", lost) + ". Only map --lib keeps them");
  }
}
