package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.LatchPins;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.NetGraph;
import dev.gatesmith.formats.nets.SmallFunctions;
import dev.gatesmith.formats.verilog.ModuleSyntax.Always;
import dev.gatesmith.formats.verilog.ModuleSyntax.Event;
import dev.gatesmith.formats.verilog.Procedure.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Infers the logic, transparent latches and flip-flops of one module's always blocks. */
final class AlwaysBlocks {
  private static final int MAX_ASYNC_CONTROLS = 4;

  private final Scope scope;
  private final NetGraph graph;
  private final Evaluator evaluator;
  private final SmallFunctions functions;
  private final List<Driver> drivers = new ArrayList<>();
  private final BitSet assigned = new BitSet();
  private final List<String> inferredLatches = new ArrayList<>();

  /**
   * What a block will drive a wire with. A wire with blocking assignments may be a mere temporary,
   * which is known only when the whole module has been elaborated.
   */
  private record Driver(int wire, boolean blocking, int line, Runnable connect) {}

  /** An entry of an event list, with the literal of its signal. */
  private record Edge(Latch.Trigger trigger, int signal) {
    /** The literal that is true after the edge. */
    int asserted() {
      return Literal.negateIf(signal, trigger == Latch.Trigger.FALLING_EDGE);
    }
  }

  AlwaysBlocks(Scope scope, Evaluator evaluator, SmallFunctions functions) {
    this.scope = scope;
    this.evaluator = evaluator;
    this.functions = functions;
    graph = scope.graph;
  }

  void add(Always block) {
    graph.setLine(block.line());
    long edges = block.events().stream().filter(event -> event.edge().isEdge()).count();
    if (edges == 0) {
      addCombinational(block);
    } else if (edges == block.events().size()) {
      addClocked(block);
    } else {
      throw scope.unsupported("an event list with both edges and levels");
    }
  }

  boolean assigns(Net net) {
    return !assigned.get(net.firstWire, net.firstWire + net.width()).isEmpty();
  }

  /** Drives the wires. Call it after everything that reads them has been elaborated. */
  void connect() {
    for (Driver driver : drivers) {
      if (!driver.blocking() || scope.isRead(driver.wire())) {
        graph.setLine(driver.line());
        driver.connect().run();
      }
    }
    if (!inferredLatches.isEmpty()) {
      scope
          .source()
          .note(
              "not assigned on every path, and so a transparent latch: "
                  + Source.abridge(inferredLatches, ", "));
    }
  }

  private void addCombinational(Always block) {
    var procedure = new Procedure(scope, evaluator);
    SortedMap<Integer, Update> updates = procedure.run(block.body());
    updates.forEach(
        (wire, update) ->
            defer(wire, procedure.assignsBlocking(wire), block, () -> driveOrLatch(wire, update)));
    if (!block.events().isEmpty()) {
      graph.setLine(block.line());
      var unlisted = (BitSet) procedure.wiresRead().clone();
      updates.keySet().forEach(unlisted::clear);
      noteIncompleteEvents(block, unlisted);
    }
  }

  /** Synthesis ignores the event list of combinational logic, and a simulator does not. */
  private void noteIncompleteEvents(Always block, BitSet unlisted) {
    for (Event event : block.events()) {
      for (int literal : evaluator.term(event.signal()).bits()) {
        unlisted.clear(Literal.node(literal));
      }
    }
    if (!unlisted.isEmpty()) {
      scope
          .source()
          .note(
              "the event list at "
                  + scope.source().place(block.line())
                  + " lacks "
                  + Source.quote(scope.wireName(unlisted.nextSetBit(0)))
                  + ": it is read as @*");
    }
  }

  private void driveOrLatch(int wire, Update update) {
    if (update.enable() == Literal.TRUE) {
      graph.drive(wire, update.value());
      return;
    }
    boolean activeLow = graph.isWire(Literal.not(update.enable()));
    Latch.Trigger level = activeLow ? Latch.Trigger.ACTIVE_LOW : Latch.Trigger.ACTIVE_HIGH;
    var latch = new Latch(scope.wireName(wire), Latch.Reset.UNKNOWN, level, true);
    graph.addLatch(latch, wire, update.value(), Literal.negateIf(update.enable(), activeLow));
    inferredLatches.add(Source.quote(latch.name()));
  }

  /**
   * Runs the block once for each combination of its asynchronous controls. With none asserted it
   * gives the next states, and with any other combination it must assign constants.
   */
  private void addClocked(Always block) {
    var controls = new ArrayList<Edge>();
    for (Event event : block.events()) {
      controls.add(new Edge(event.edge(), evaluator.assigned(event.signal(), 1)[0]));
    }
    Edge clock = controls.remove(clockIndex(block, controls));
    var runs = new ArrayList<Map<Integer, Update>>();
    var wires = new TreeSet<Integer>();
    var nonBlocking = new TreeSet<Integer>();
    for (int asserted = 0; asserted < 1 << controls.size(); asserted++) {
      var procedure = new Procedure(scope, evaluator);
      for (int i = 0; i < controls.size(); i++) {
        int literal = controls.get(i).asserted();
        int level = (asserted >> i & 1) != 0 ? Literal.TRUE : Literal.FALSE;
        procedure.assume(
            Literal.node(literal), Literal.negateIf(level, Literal.isNegated(literal)));
      }
      Map<Integer, Update> updates = procedure.run(block.body());
      runs.add(updates);
      wires.addAll(updates.keySet());
      updates.keySet().stream()
          .filter(wire -> !procedure.assignsBlocking(wire))
          .forEach(nonBlocking::add);
    }
    int[] asserted = controls.stream().mapToInt(Edge::asserted).toArray();
    for (int wire : wires) {
      defer(
          wire, !nonBlocking.contains(wire), block, () -> addFlipFlop(wire, clock, asserted, runs));
    }
  }

  /** Of several edges, the clock is the one whose signal the block does not read. */
  private int clockIndex(Always block, List<Edge> edges) {
    if (edges.size() == 1) {
      return 0;
    }
    scope
        .source()
        .requireWithin(edges.size() - 1, MAX_ASYNC_CONTROLS, "asynchronous controls", block.line());
    int[] wires = edges.stream().mapToInt(edge -> Literal.node(edge.signal())).toArray();
    if (Arrays.stream(wires).filter(wire -> graph.isWire(Literal.of(wire))).distinct().count()
        < wires.length) {
      throw scope.unsupported("an event list whose edges are not of distinct nets");
    }
    var procedure = new Procedure(scope, evaluator);
    procedure.run(block.body());
    graph.setLine(block.line());
    int[] unread =
        IntStream.range(0, wires.length)
            .filter(i -> !procedure.wiresRead().get(wires[i]))
            .toArray();
    if (unread.length != 1) {
      throw scope.unsupported("a block whose edges are not one clock and the resets that it tests");
    }
    return unread[0];
  }

  /** {@code runs} holds the block's updates for each combination of the controls. */
  private void addFlipFlop(int wire, Edge clock, int[] controls, List<Map<Integer, Update>> runs) {
    var clears = new BitSet();
    var presets = new BitSet();
    var holds = new BitSet();
    for (int asserted = 1; asserted < runs.size(); asserted++) {
      Update update = runs.get(asserted).getOrDefault(wire, Update.NONE);
      if (!update.isConstant()) {
        throw scope.unsupported(
            "an asynchronous load of " + Source.quote(scope.wireName(wire)) + " with no constant");
      }
      (update.enable() == Literal.FALSE ? holds : update.value() == Literal.TRUE ? presets : clears)
          .set(asserted);
    }
    Update clocked = runs.get(0).getOrDefault(wire, Update.NONE);
    int enable = graph.and(clocked.enable(), Literal.not(function(holds, controls)));
    int next = graph.mux(enable, clocked.value(), Literal.of(wire));
    var async = Latch.AsyncControls.of(!clears.isEmpty(), !presets.isEmpty());
    graph.addLatch(
        new Latch(scope.wireName(wire), Latch.Reset.UNKNOWN, clock.trigger(), true, async),
        wire,
        new LatchPins(
            next, clock.signal(), function(clears, controls), function(presets, controls)));
  }

  private int function(BitSet table, int[] inputs) {
    return table.isEmpty()
        ? Literal.FALSE
        : graph.append(functions.ofTable(table, inputs.length), inputs)[0];
  }

  private void defer(int wire, boolean blocking, Always block, Runnable connect) {
    assigned.set(wire);
    drivers.add(new Driver(wire, blocking, block.line(), connect));
  }
}
