package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.formats.nets.NetGraph;
import dev.gatesmith.formats.verilog.ModuleSyntax.Declaration;
import dev.gatesmith.formats.verilog.ModuleSyntax.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns one module into wires and gates: its parameters, its nets, then what drives them. */
final class Elaborator {
  private final ModuleSyntax module;
  private final Hierarchy hierarchy;
  private final Scope scope;
  private final NetGraph graph;
  private final Evaluator evaluator;

  Elaborator(ModuleSyntax module, Hierarchy hierarchy) {
    this.module = module;
    this.hierarchy = hierarchy;
    scope = new Scope(module, hierarchy.text);
    graph = scope.graph;
    evaluator = new Evaluator(module, scope, hierarchy.work, hierarchy.functions);
  }

  /** Parses the lists of assignments that the module's parser skipped. */
  static void forEachAssignment(ModuleSyntax module, Assignment action) {
    var in = new Lexer(module.source);
    var parser = new ExpressionParser(in, module.names);
    for (int i = 0; i < module.assignments.size(); i += 2) {
      in.seek(module.assignments.get(i), module.assignments.get(i + 1));
      ModuleParser.skipTiming(in);
      do {
        int line = in.line();
        Expression target = parser.expression();
        in.expect("=");
        action.accept(target, parser.expression(), line);
      } while (in.accept(","));
      if (!in.is(";")) {
        throw in.expected("';'");
      }
    }
  }

  @FunctionalInterface
  interface Assignment {
    void accept(Expression target, Expression value, int line);
  }

  /** The keys of {@code overrides} are the ids of the parameters' names. */
  ElaboratedModule elaborate(Map<Integer, ParameterValue> overrides, boolean top) {
    module.parameters.forEach(parameter -> define(parameter, overrides.get(parameter.id())));
    module.declarations.forEach(this::declare);
    ElaboratedModule elaborated = ports();
    var alwaysBlocks = new AlwaysBlocks(scope, evaluator, hierarchy.functions);
    module.alwaysBlocks.forEach(alwaysBlocks::add);
    InitialValues initialValues = assignDeclaredValues(alwaysBlocks);
    forEachAssignment(module, this::assign);
    boolean hasImplicitClock = top && module.implicitClock >= 0;
    int clock =
        hasImplicitClock
            ? Literal.of(scope.declared(module.implicitClock).firstWire)
            : Literal.NONE;
    var instances = new Instantiator(scope, evaluator, hierarchy, clock);
    for (ModuleSyntax.Instance instance : module.instances) {
      instances.add(instance);
    }
    alwaysBlocks.connect();
    initialValues.apply();
    claimInoutPorts(elaborated);
    return elaborated;
  }

  /**
   * A declaration's value drives its net, but is only the initial value of an assigned variable.
   */
  private InitialValues assignDeclaredValues(AlwaysBlocks alwaysBlocks) {
    var initialValues = new InitialValues(module, scope, evaluator);
    for (Declaration declaration : module.declarations) {
      declaration
          .values()
          .forEach(
              (id, value) -> {
                if (declaration.variable() && alwaysBlocks.assigns(scope.declared(id))) {
                  initialValues.add(id, value, declaration.line());
                } else {
                  assign(new Expression.Name(id), value, declaration.line());
                }
              });
    }
    return initialValues;
  }

  /** A parameter without a range takes the width and sign of its value. */
  private void define(ModuleSyntax.Parameter parameter, @Nullable ParameterValue override) {
    graph.setLine(parameter.line());
    long unknownsBefore = evaluator.unknownsRead();
    TypedExpression value =
        override == null ? evaluator.term(parameter.value()) : override.asTerm();
    Optional<ModuleSyntax.Range> range = parameter.type().range();
    int left =
        range.isPresent() ? evaluator.integer(range.get().left()) : Math.max(0, value.width() - 1);
    int right = range.isPresent() ? evaluator.integer(range.get().right()) : 0;
    int[] bits = value.assignedTo(evaluator.requireWidth(Math.abs(left - right) + 1L));
    evaluator.constant(TypedExpression.of(bits, false));
    Net net = scope.add(new Net(parameter.id(), true, left, right, 0, bits));
    net.signed = parameter.type().signed() || (range.isEmpty() && value.signed());
    net.hasUnknownBits =
        override == null ? evaluator.unknownsRead() != unknownsBefore : override.hasUnknownBits();
  }

  private void declare(Declaration declaration) {
    graph.setLine(declaration.line());
    Optional<ModuleSyntax.Range> range = declaration.type().range();
    int left = range.isPresent() ? evaluator.integer(range.get().left()) : 0;
    int right = range.isPresent() ? evaluator.integer(range.get().right()) : 0;
    evaluator.requireWidth(Math.abs(left - right) + 1L);
    for (int i = 0; i < declaration.ids().size(); i++) {
      int id = declaration.ids().get(i);
      Net net = scope.find(id);
      if (net == null) {
        net = scope.addWires(id, range.isPresent(), left, right);
      } else if (net.isParameter() || net.left != left || net.right != right) {
        throw scope.error(scope.quote(id) + " is declared twice, in different ways");
      }
      net.signed |= declaration.type().signed();
      if (declaration.role() != Role.WIRE) {
        giveRole(net, declaration.role());
      }
    }
  }

  private void giveRole(Net net, Role role) {
    boolean port = role.isPort();
    if (port && net.isPort()) {
      throw scope.error("port " + scope.quote(net.id) + " is declared twice");
    }
    net.role = port ? role : net.role;
    if (role == Role.OUTPUT) {
      scope.markRead(net);
    }
    for (int wire = net.firstWire; wire < net.firstWire + net.width(); wire++) {
      if (role == Role.INPUT) {
        graph.claim(wire);
      } else if (!port && net.role != Role.INOUT) {
        graph.drive(wire, role == Role.SUPPLY1 ? Literal.TRUE : Literal.FALSE);
      }
    }
  }

  private ElaboratedModule ports() {
    graph.setLine(module.line);
    var ports = new ArrayList<Net>();
    var names = new ArrayList<String>();
    var listed = new BitSet();
    for (int i = 0; i < module.ports.size(); i++) {
      int id = module.ports.get(i);
      Optional<Expression> expression = module.portExpressions.get(i);
      if (expression != null) {
        ports.add(expressionPort(id, expression, listed));
        names.add(scope.name(id));
        continue;
      }
      Net net = scope.find(id);
      if (net == null || !net.isPort() || listed.get(id)) {
        String cause = listed.get(id) ? " is listed twice" : " is neither input nor output";
        throw scope.error("port " + scope.quote(id) + cause);
      }
      listed.set(id);
      ports.add(net);
      names.add(scope.name(id));
    }
    for (Declaration declaration : module.declarations) {
      boolean port = declaration.role().isPort();
      for (int i = 0; port && i < declaration.ids().size(); i++) {
        if (!listed.get(declaration.ids().get(i))) {
          String name = scope.quote(declaration.ids().get(i));
          throw scope
              .source()
              .error(declaration.line(), name + " is not in the module's port list");
        }
      }
    }
    return new ElaboratedModule(scope, ports, names);
  }

  /** A port of its own wires, joined to those of the declared ports that the expression names. */
  private Net expressionPort(int id, Optional<Expression> expression, BitSet listed) {
    int[] bits = expression.map(evaluator::target).orElse(new int[0]);
    var roles = EnumSet.noneOf(Role.class);
    for (int bit : bits) {
      Net inner = Objects.requireNonNull(scope.netOfWire(Literal.node(bit)));
      listed.set(inner.id);
      roles.add(inner.role);
    }
    if (roles.size() != 1 || !roles.iterator().next().isPort()) {
      throw scope.error("port " + scope.quote(id) + " must be all inputs or all outputs");
    }
    Net port = scope.newWires(id, bits.length > 1, bits.length - 1, 0);
    port.role = roles.iterator().next();
    for (int bit = 0; bit < bits.length; bit++) {
      if (port.isOutput()) {
        graph.drive(port.firstWire + bit, bits[bit]);
      } else {
        graph.release(Literal.node(bits[bit]));
        graph.drive(Literal.node(bits[bit]), Literal.of(port.firstWire + bit));
        graph.claim(port.firstWire + bit);
      }
    }
    return port;
  }

  /** A port that both sides drive has no meaning as logic. */
  private void claimInoutPorts(ElaboratedModule elaborated) {
    for (int i = 0; i < elaborated.ports().size(); i++) {
      Net port = elaborated.ports().get(i);
      if (port.role == Role.INOUT && !module.portExpressions.containsKey(i)) {
        for (int wire = port.firstWire; wire < port.firstWire + port.width(); wire++) {
          if (graph.isDriven(wire)) {
            throw scope
                .source()
                .error(
                    module.line,
                    "inout port "
                        + scope.quote(port.id)
                        + " is driven within the module; only those that are not, such as supplies, are read");
          }
          graph.claim(wire);
        }
      }
    }
  }

  private void assign(Expression target, Expression value, int line) {
    graph.setLine(line);
    int[] wires = evaluator.target(target);
    scope.drive(wires, evaluator.assigned(value, wires.length));
  }
}
