package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.verilog.ModuleSyntax.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/**
 * One instance of a module at the word level: what drives each of its nets. A value is made when it
 * is first read, so the statements may stand in any order.
 */
final class WordModule {
  final WordElaborator design;
  final ModuleSyntax syntax;
  final Scope scope;
  final Evaluator constants;

  /** The instance's path with a dot at its end, or nothing for the top module. */
  private final String prefix;

  private final WordEvaluator evaluator;

  /** What drives each run of wires, by its first wire. */
  private final TreeMap<Integer, Segment> segments = new TreeMap<>();

  private final List<Driver> assignments = new ArrayList<>();

  /** The always blocks that assign each net. Evaluating one adds its segments. */
  private final Map<Net, List<Driver>> blocks = new HashMap<>();

  /** A value that is made when it is first read. */
  private static final class Driver {
    final IntSupplier value;
    final int line;
    int node = -1;
    boolean isStarted;

    Driver(IntSupplier value, int line) {
      this.value = value;
      this.line = line;
    }
  }

  /** {@code count} wires that take a driver's bits from {@code low} up. */
  private record Segment(Driver driver, int low, int count) {}

  WordModule(WordElaborator design, ModuleSyntax syntax, Scope scope, String prefix) {
    this.design = design;
    this.syntax = syntax;
    this.scope = scope;
    this.prefix = prefix;
    constants = new Evaluator(syntax, scope, design.hierarchy.work, design.hierarchy.functions);
    evaluator = new WordProcedure(this, this::read).evaluator();
    syntax.alwaysBlocks.forEach(this::addBlock);
    syntax.declarations.forEach(this::declare);
    Elaborator.forEachAssignment(syntax, this::assign);
    syntax.instances.forEach(this::instantiate);
  }

  int widthOf(Net net) {
    return evaluator.requireWidth(net.width());
  }

  String nameOf(Net net) {
    return prefix + scope.name(net.id);
  }

  /** Drives a whole net with the low bits of a node. */
  void give(Net net, IntSupplier node) {
    segments.put(net.firstWire, new Segment(new Driver(node, syntax.line), 0, net.width()));
  }

  /** In the order of the text, which keeps the recursion of a long chain shallow. */
  void evaluateAssignments() {
    assignments.forEach(this::nodeOf);
  }

  /** A node whose low {@code count} bits are those of a net from {@code low} up. */
  int read(Net net, int low, int count) {
    if (net.isParameter()) {
      return design.graph.constant(Words.value(net.bits(low, count), net.signed).orElseThrow());
    }
    int value = -1;
    for (int done = 0; done < count; ) {
      int wire = net.firstWire + low + done;
      Map.Entry<Integer, Segment> entry = segmentAt(net, wire);
      Segment segment = entry.getValue();
      int skipped = wire - entry.getKey();
      int part = design.graph.shiftRight(nodeOf(segment.driver), segment.low + skipped);
      value = done == 0 ? part : evaluator.join(part, value, done);
      done += segment.count - skipped;
    }
    return value;
  }

  private Map.Entry<Integer, Segment> segmentAt(Net net, int wire) {
    List<Driver> candidates = blocks.getOrDefault(net, List.of());
    for (int tried = 0; ; tried++) {
      Map.Entry<Integer, Segment> entry = segments.floorEntry(wire);
      if (entry != null && wire < entry.getKey() + entry.getValue().count) {
        return entry;
      }
      if (tried == candidates.size()) {
        throw scope.error("net " + Source.quote(scope.wireName(wire)) + " has no assignment");
      }
      nodeOf(candidates.get(tried));
    }
  }

  /** A procedure that is running may have asked, so its variables are hidden meanwhile. */
  private int nodeOf(Driver driver) {
    if (driver.node < 0) {
      int outerLine = scope.graph.line();
      scope.graph.setLine(driver.line);
      if (driver.isStarted) {
        throw scope.error("this assignment reads its own bits, so it is no operation on words");
      }
      driver.isStarted = true;
      Map<Integer, Net> outerLocals = scope.replaceLocals(Map.of());
      IntUnaryOperator outerReader = scope.replaceReader(Literal::of);
      driver.node = driver.value.getAsInt();
      scope.replaceReader(outerReader);
      scope.replaceLocals(outerLocals);
      scope.graph.setLine(outerLine);
    }
    return driver.node;
  }

  private void declare(ModuleSyntax.Declaration declaration) {
    boolean isHigh = declaration.role() == ModuleSyntax.Role.SUPPLY1;
    if (isHigh || declaration.role() == ModuleSyntax.Role.SUPPLY0) {
      for (int id : declaration.ids().toArray()) {
        give(scope.declared(id), () -> design.graph.constant(isHigh ? -1 : 0));
      }
    }
    declaration
        .values()
        .forEach(
            (id, value) -> {
              if (!blocks.containsKey(scope.declared(id))) {
                assign(new Expression.Name(id), value, declaration.line());
              }
            });
  }

  private void assign(Expression target, Expression value, int line) {
    assignments.add(drive(target, width -> evaluator.assigned(value, width), line));
  }

  /** {@code value} takes the target's width. */
  private Driver drive(Expression target, IntUnaryOperator value, int line) {
    scope.graph.setLine(line);
    int[] wires = Arrays.stream(constants.target(target)).map(Literal::node).toArray();
    int width = evaluator.requireWidth(wires.length);
    String name = nameOf(Objects.requireNonNull(scope.netOfWire(wires[0])));
    var driver =
        new Driver(() -> design.assigning(name, scope, () -> value.applyAsInt(width)), line);
    int start = 0;
    for (int bit = 1; bit <= wires.length; bit++) {
      if (bit == wires.length || wires[bit] != wires[bit - 1] + 1) {
        segments.put(wires[start], new Segment(driver, start, bit - start));
        start = bit;
      }
    }
    return driver;
  }

  private void addBlock(ModuleSyntax.Always block) {
    var driver = new Driver(() -> run(block), block.line());
    for (int id : WordProcedure.targetsOf(block.body())) {
      blocks.computeIfAbsent(scope.declared(id), net -> new ArrayList<>()).add(driver);
    }
  }

  /** Adds a segment for each run of bits that the block assigns. The block itself has no value. */
  private int run(ModuleSyntax.Always block) {
    new WordProcedure(this, this::read)
        .run(block.body())
        .forEach(
            (net, value) -> {
              var driver = new Driver(value::node, block.line());
              BitSet bits = value.assigned();
              for (int low = bits.nextSetBit(0); low >= 0; ) {
                int end = bits.nextClearBit(low);
                segments.put(net.firstWire + low, new Segment(driver, low, end - low));
                low = bits.nextSetBit(end);
              }
            });
    return 0;
  }

  private void instantiate(Instance instance) {
    scope.graph.setLine(instance.line());
    ModuleSyntax module = design.hierarchy.modules.get(instance.type());
    if (instance.array().isPresent()) {
      throw scope.error("an array of instances is not read at the word level");
    } else if (instance.primitive()) {
      addPrimitive(instance);
    } else if (module == null || module.isStub()) {
      throw scope.error(
          "an instance of " + Source.quote(instance.type()) + " has no Verilog to read words from");
    } else {
      addModule(instance, module);
    }
  }

  private void addPrimitive(Instance instance) {
    String type = instance.type();
    List<Expression> pins =
        instance.connections().stream().map(pin -> pin.value().orElseThrow()).toList();
    int outputs = type.equals("buf") || type.equals("not") ? pins.size() - 1 : 1;
    Precedence level =
        switch (type) {
          case "or", "nor" -> Precedence.OR;
          case "xor", "xnor" -> Precedence.XOR;
          default -> Precedence.AND;
        };
    String symbol = level == Precedence.OR ? "|" : level == Precedence.XOR ? "^" : "&";
    List<Expression> inputs = pins.subList(outputs, pins.size());
    Expression gate =
        new Expression.Chain(level, inputs, inputs.stream().skip(1).map(pin -> symbol).toList());
    boolean inverts = type.startsWith("n") || type.equals("xnor");
    for (Expression output : pins.subList(0, outputs)) {
      assign(output, inverts ? new Expression.Unary("~", gate) : gate, instance.line());
    }
  }

  private void addModule(Instance instance, ModuleSyntax module) {
    design.countInstance(scope);
    var wiring = new Connections(scope, constants);
    ElaboratedModule elaborated =
        design.hierarchy.elaborate(module, wiring.overrides(instance, module), instance.line());
    String path = prefix + (instance.name().isEmpty() ? instance.type() : instance.name()) + ".";
    var inner = new WordModule(design, module, elaborated.scope(), path);
    List<Optional<Expression>> connections = wiring.ofPorts(instance, elaborated.portNames());
    for (int i = 0; i < connections.size(); i++) {
      Net port = elaborated.ports().get(i);
      int width = inner.widthOf(port);
      Expression outer = connections.get(i).orElse(null);
      if (outer != null && port.isOutput()) {
        drive(
            outer,
            any -> design.truncation.wrap(inner.read(port, 0, width), width, port.signed),
            instance.line());
      } else if (outer != null) {
        IntSupplier value = () -> evaluator.assigned(outer, width);
        var driver =
            new Driver(() -> design.assigning(inner.nameOf(port), scope, value), instance.line());
        inner.give(port, () -> nodeOf(driver));
      }
    }
  }
}
