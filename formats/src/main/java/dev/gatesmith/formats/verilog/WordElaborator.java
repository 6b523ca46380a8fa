package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.Truncation;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Turns a module of continuous assignments into a word-level graph. The nets, parameters and
 * constant expressions are those of the elaboration to gates.
 */
final class WordElaborator {
  private static final int MAX_NODES = 50_000;

  private final ModuleSyntax module;
  private final ElaboratedModule elaborated;
  private final Scope scope;
  private final Evaluator constants;
  private final WordGraph graph = new WordGraph();
  private final Truncation truncation = new Truncation(graph);
  private final WordEvaluator evaluator;

  /** What drives each run of wires, by its first wire. */
  private final TreeMap<Integer, Segment> segments = new TreeMap<>();

  private final List<Driver> drivers = new ArrayList<>();

  /** A value that is made when it is first read. Only its low {@code width} bits count. */
  private static final class Driver {
    final Optional<Expression> value;
    final int width;
    final int line;
    int node = -1;
    boolean isStarted;

    Driver(Optional<Expression> value, int width, int line) {
      this.value = value;
      this.width = width;
      this.line = line;
    }
  }

  /** {@code count} wires that take a driver's bits from {@code low} up. */
  private record Segment(Driver driver, int low, int count) {}

  WordElaborator(ModuleSyntax module, Hierarchy hierarchy) {
    this.module = module;
    Source source = hierarchy.text.source();
    String advice = " is not read at the word level: use one module of assign statements";
    if (!module.alwaysBlocks.isEmpty()) {
      throw source.error(module.alwaysBlocks.get(0).line(), "an always block" + advice);
    }
    if (!module.instances.isEmpty()) {
      throw source.error(module.instances.get(0).line(), "an instance" + advice);
    }
    elaborated = hierarchy.elaborateTop(module);
    scope = elaborated.scope();
    constants = new Evaluator(module, scope, hierarchy.work, hierarchy.functions);
    evaluator = new WordEvaluator(scope, constants, graph, truncation, this::read);
  }

  WordDesign elaborate() {
    var ports = new ArrayList<Port>();
    for (Net net : elaborated.ports()) {
      if (!net.isOutput()) {
        Interval range = Interval.ofWidth(evaluator.requireWidth(net.width()), net.signed);
        give(net, graph.input(ports.size(), range));
      }
      ports.add(net.asPort(elaborated.portNames().get(ports.size())));
    }
    module.declarations.forEach(this::declare);
    Elaborator.forEachAssignment(module, this::assign);
    try {
      drivers.forEach(this::nodeOf);
      var nodes = new ArrayList<Integer>();
      for (Net net : elaborated.ports()) {
        nodes.add(truncation.lowBits(read(net, 0, net.width()), net.width()));
      }
      return new WordDesign(module.name, ports, graph, nodes).copyTo(new WordGraph());
    } catch (ArithmeticException e) {
      throw scope.error("at the word level, " + e.getMessage());
    }
  }

  private void declare(ModuleSyntax.Declaration declaration) {
    boolean isHigh = declaration.role() == ModuleSyntax.Role.SUPPLY1;
    if (isHigh || declaration.role() == ModuleSyntax.Role.SUPPLY0) {
      for (int id : declaration.ids().toArray()) {
        give(scope.declared(id), graph.constant(isHigh ? -1 : 0));
      }
    }
    declaration
        .values()
        .forEach((id, value) -> assign(new Expression.Name(id), value, declaration.line()));
  }

  private void give(Net net, int node) {
    var driver = new Driver(Optional.empty(), net.width(), module.line);
    driver.node = node;
    segments.put(net.firstWire, new Segment(driver, 0, net.width()));
  }

  private void assign(Expression target, Expression value, int line) {
    scope.graph.setLine(line);
    int[] wires = Arrays.stream(constants.target(target)).map(Literal::node).toArray();
    var driver = new Driver(Optional.of(value), evaluator.requireWidth(wires.length), line);
    drivers.add(driver);
    int start = 0;
    for (int bit = 1; bit <= wires.length; bit++) {
      if (bit == wires.length || wires[bit] != wires[bit - 1] + 1) {
        segments.put(wires[start], new Segment(driver, start, bit - start));
        start = bit;
      }
    }
  }

  private int nodeOf(Driver driver) {
    if (driver.node < 0) {
      int outerLine = scope.graph.line();
      scope.graph.setLine(driver.line);
      if (driver.isStarted) {
        throw scope.error("this assignment reads its own bits, so it is no operation on words");
      }
      driver.isStarted = true;
      driver.node = evaluator.assigned(driver.value.orElseThrow(), driver.width);
      scope.source().requireWithin(graph.size(), MAX_NODES, "word-level nodes", driver.line);
      scope.graph.setLine(outerLine);
    }
    return driver.node;
  }

  /** A node whose low {@code count} bits are those of a net from {@code low} up. */
  private int read(Net net, int low, int count) {
    if (net.isParameter()) {
      return graph.constant(Words.value(net.bits(low, count), net.signed).orElseThrow());
    }
    int value = -1;
    for (int done = 0; done < count; ) {
      int wire = net.firstWire + low + done;
      Map.Entry<Integer, Segment> entry = segments.floorEntry(wire);
      if (entry == null || wire >= entry.getKey() + entry.getValue().count) {
        throw scope.error("net " + Source.quote(scope.wireName(wire)) + " has no assignment");
      }
      Segment segment = entry.getValue();
      int skipped = wire - entry.getKey();
      int part = graph.shiftRight(nodeOf(segment.driver), segment.low + skipped);
      value = done == 0 ? part : evaluator.join(part, value, done);
      done += segment.count - skipped;
    }
    return value;
  }
}
