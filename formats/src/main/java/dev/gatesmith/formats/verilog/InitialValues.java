package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.NetGraph;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects one module's initial values, from attributes, declarations and initial blocks. */
final class InitialValues {
  /** Ends the search for the latch behind an attribute where the wires form a ring. */
  private static final int MAX_ALIASES = 100;

  private final ModuleSyntax module;
  private final Scope scope;
  private final NetGraph graph;
  private final Evaluator evaluator;
  private final List<Statement> statements = new ArrayList<>();
  private final Map<Integer, Latch.Reset> values = new HashMap<>();

  InitialValues(ModuleSyntax module, Scope scope, Evaluator evaluator) {
    this.module = module;
    this.scope = scope;
    this.evaluator = evaluator;
    graph = scope.graph;
  }

  /** Adds the value with which a variable is declared. */
  void add(int id, Expression value, int line) {
    statements.add(new Statement.Assignment(new Expression.Name(id), value, true, line));
  }

  /** Gives the latches their values. A variable that nothing drives keeps its own for ever. */
  void apply() {
    for (ModuleSyntax.Declaration declaration : module.declarations) {
      for (int i = 0; declaration.init().isPresent() && i < declaration.ids().size(); i++) {
        readAttribute(declaration.ids().get(i), declaration.init().get());
      }
    }
    statements.addAll(module.initialBlocks);
    var constants = new HashMap<Integer, Integer>();
    for (Statement statement : statements) {
      var procedure = new Procedure(scope, evaluator);
      procedure.skipUnknownBits();
      procedure
          .run(statement)
          .forEach(
              (wire, update) -> {
                if (!update.isConstant()) {
                  throw scope.error(
                      "the initial value of "
                          + Source.quote(scope.wireName(wire))
                          + " is not a constant");
                }
                if (update.enable() == Literal.TRUE) {
                  constants.put(wire, update.value());
                }
              });
    }
    constants.forEach(
        (wire, literal) -> {
          values.put(wire, literal == Literal.TRUE ? Latch.Reset.ONE : Latch.Reset.ZERO);
          if (!graph.isDriven(wire)) {
            graph.drive(wire, literal);
          }
        });
    if (!values.isEmpty()) {
      graph.setInitialValues(values);
    }
  }

  /** The attribute may stand on any net that is assigned the flip-flop's output. */
  private void readAttribute(int id, Expression.Constant init) {
    Net net = scope.declared(id);
    BigInteger undefined = init.xBits().or(init.zBits());
    for (int bit = 0; bit < Math.min(net.width(), init.width()); bit++) {
      int wire = net.firstWire + bit;
      for (int step = 0; step < MAX_ALIASES && graph.aliasOf(wire) != wire; step++) {
        wire = graph.aliasOf(wire);
      }
      if (!undefined.testBit(bit)) {
        values.put(wire, init.value().testBit(bit) ? Latch.Reset.ONE : Latch.Reset.ZERO);
      }
    }
  }
}
