package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordOperator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/**
 * One symbolic execution of a combinational always block or a function, on words. The gate-level
 * reader has found no latch in it, so a path that leaves a variable unassigned cannot matter.
 */
final class WordProcedure {
  private final WordModule module;
  private final Scope scope;
  private final WordGraph graph;
  private final WordEvaluator.Nets outer;
  private final WordEvaluator evaluator;

  /** The variables with non-blocking assignments, whose new values no statement sees. */
  private final Set<Net> nonBlocking = new HashSet<>();

  private Map<Net, Value> variables = new LinkedHashMap<>();

  /** A node whose low bits are those of a variable, and which of them have been assigned. */
  record Value(int node, BitSet assigned) {}

  /** One way through an if or a case. Its condition is made only if no earlier one is certain. */
  private record Path(IntSupplier condition, Statement body, int line) {}

  /** {@code outer} reads whatever the procedure has not assigned. */
  WordProcedure(WordModule module, WordEvaluator.Nets outer) {
    this.module = module;
    this.outer = outer;
    scope = module.scope;
    graph = module.design.graph;
    evaluator =
        new WordEvaluator(
            scope, module.constants, graph, module.design.truncation, this::read, this::call);
  }

  WordEvaluator evaluator() {
    return evaluator;
  }

  /** The names of the variables that a statement may assign. */
  static Set<Integer> targetsOf(Statement statement) {
    var targets = new HashSet<Integer>();
    var pending = new ArrayList<>(List.of(statement));
    while (!pending.isEmpty()) {
      Statement next = pending.remove(pending.size() - 1);
      if (next instanceof Statement.Assignment assignment) {
        partsOf(assignment.target()).forEach(part -> targets.add(idOf(part)));
      } else if (next instanceof Statement.Block block) {
        pending.addAll(block.statements());
      } else if (next instanceof Statement.If chain) {
        chain.branches().forEach(branch -> pending.add(branch.body()));
        pending.add(chain.otherwise());
      } else if (next instanceof Statement.Case choice) {
        choice.items().forEach(item -> pending.add(item.body()));
        choice.otherwise().ifPresent(pending::add);
      } else if (next instanceof Statement.For loop) {
        pending.addAll(List.of(loop.start(), loop.step(), loop.body()));
      }
    }
    return targets;
  }

  /** The final value of each variable that the statement assigns. */
  Map<Net, Value> run(Statement statement) {
    IntUnaryOperator outerReader = scope.replaceReader(Literal::of);
    scope.replaceReader(wire -> constantBit(wire, outerReader));
    execute(statement);
    scope.replaceReader(outerReader);
    return variables;
  }

  /** Lets the gate-level evaluator see a loop's counter in an index. */
  private int constantBit(int wire, IntUnaryOperator outerReader) {
    Net net = scope.netOfWire(wire);
    Value value = net == null || nonBlocking.contains(net) ? null : variables.get(net);
    if (net == null || value == null || !value.assigned.get(wire - net.firstWire)) {
      return outerReader.applyAsInt(wire);
    }
    if (!graph.isConstant(value.node)) {
      return Literal.of(wire);
    }
    return graph.value(value.node).testBit(wire - net.firstWire) ? Literal.TRUE : Literal.FALSE;
  }

  private int read(Net net, int low, int count) {
    Value value = nonBlocking.contains(net) ? null : variables.get(net);
    if (value == null) {
      return outer.read(net, low, count);
    }
    int word = -1;
    for (int from = low; from < low + count; ) {
      boolean isOwn = value.assigned.get(from);
      int change = isOwn ? value.assigned.nextClearBit(from) : value.assigned.nextSetBit(from);
      int end = change < 0 ? low + count : Math.min(change, low + count);
      int part = isOwn ? graph.shiftRight(value.node, from) : outer.read(net, from, end - from);
      word = from == low ? part : evaluator.join(part, word, from - low);
      from = end;
    }
    return word;
  }

  private void execute(Statement statement) {
    module.constants.enter();
    module.constants.spend(ElaborationLimit.PER_PROCEDURAL_BIT);
    if (statement instanceof Statement.Block block) {
      block.statements().forEach(this::execute);
    } else if (statement instanceof Statement.Assignment assignment) {
      assign(assignment);
    } else if (statement instanceof Statement.If chain) {
      branch(chain.branches().stream().map(this::pathOf).toList(), chain.otherwise());
    } else if (statement instanceof Statement.Case choice) {
      branch(
          choice.items().stream().map(item -> pathOf(choice, item)).toList(),
          choice.otherwise().orElse(Statement.EMPTY));
    } else {
      unroll((Statement.For) statement);
    }
    module.constants.leave();
  }

  private Path pathOf(Statement.Branch branch) {
    return new Path(() -> evaluator.condition(branch.condition()), branch.body(), branch.line());
  }

  private Path pathOf(Statement.Case choice, Statement.CaseItem item) {
    return new Path(() -> evaluator.matches(choice, item), item.body(), item.line());
  }

  private void assign(Statement.Assignment assignment) {
    scope.graph.setLine(assignment.line());
    List<Selects.Location> parts = partsOf(assignment.target()).stream().map(this::locate).toList();
    int width = evaluator.requireWidth(parts.stream().mapToLong(part -> part.count).sum());
    int value =
        module.design.assigning(
            module.nameOf(parts.get(0).net),
            scope,
            () -> evaluator.assigned(assignment.value(), width));
    int low = 0;
    for (Selects.Location part : parts) {
      if (!assignment.blocking()) {
        nonBlocking.add(part.net);
      }
      write(part, graph.shiftRight(value, low));
      low += part.count;
    }
  }

  private Selects.Location locate(Expression part) {
    return part instanceof Expression.Select select
        ? module.constants.selects().locate(select)
        : Selects.Location.whole(scope.declared(idOf(part)));
  }

  /** The names and selects of a target, least significant first. */
  private static List<Expression> partsOf(Expression target) {
    if (!(target instanceof Expression.Concatenation concatenation)) {
      return List.of(target);
    }
    var parts = new ArrayList<Expression>();
    concatenation.parts().forEach(part -> parts.addAll(0, partsOf(part)));
    return parts;
  }

  private static int idOf(Expression part) {
    return part instanceof Expression.Select select ? select.id() : ((Expression.Name) part).id();
  }

  private void write(Selects.Location at, int bits) {
    int low =
        at.lowestBit()
            .orElseThrow(
                () -> scope.error("assigning at a variable index is not read at the word level"));
    int end = low + at.count;
    Value old = variables.getOrDefault(at.net, new Value(graph.constant(0), new BitSet()));
    int node = bits;
    if (end < module.widthOf(at.net)) {
      node = evaluator.join(graph.shiftRight(old.node, end), node, at.count);
    }
    if (low > 0) {
      node = evaluator.join(node, old.node, low);
    }
    var assigned = (BitSet) old.assigned.clone();
    assigned.set(low, end);
    // A loop's counter must wrap as its variable does, and an accumulator must not grow for ever.
    int wrapped = module.design.truncation.wrap(node, at.net.width(), at.net.signed);
    variables.put(at.net, new Value(wrapped, assigned));
  }

  /** Runs each path that constants do not rule out from the same state, and joins their effects. */
  private void branch(List<Path> paths, Statement otherwise) {
    Map<Net, Value> before = variables;
    var conditions = new ArrayList<Integer>();
    var effects = new ArrayList<Map<Net, Value>>();
    Statement last = otherwise;
    for (Path path : paths) {
      scope.graph.setLine(path.line);
      int condition = path.condition.getAsInt();
      if (!graph.isConstant(condition)) {
        variables = new LinkedHashMap<>(before);
        execute(path.body);
        conditions.add(condition);
        effects.add(variables);
        variables = before;
      } else if (graph.value(condition).signum() != 0) {
        last = path.body;
        break;
      }
    }
    execute(last);
    for (int i = effects.size() - 1; i >= 0; i--) {
      int condition = conditions.get(i);
      effects
          .get(i)
          .forEach(
              (net, value) ->
                  variables.merge(net, value, (later, taken) -> select(condition, taken, later)));
    }
  }

  private Value select(int condition, Value whenTrue, Value whenFalse) {
    var assigned = (BitSet) whenTrue.assigned.clone();
    assigned.or(whenFalse.assigned);
    return new Value(
        graph.apply(WordOperator.MUX, condition, whenTrue.node, whenFalse.node), assigned);
  }

  private void unroll(Statement.For loop) {
    assign(loop.start());
    while (true) {
      scope.graph.setLine(loop.start().line());
      int condition = evaluator.condition(loop.condition());
      if (!graph.isConstant(condition)) {
        throw scope.error("at the word level, the bounds of this 'for' loop are not constant");
      }
      if (graph.value(condition).signum() == 0) {
        return;
      }
      execute(loop.body());
      assign(loop.step());
    }
  }

  private WordEvaluator.Returned call(Expression.Call call) {
    var calls = new FunctionCalls(module.syntax.functions, scope, module.constants);
    ModuleSyntax.Function function = calls.find(call);
    int line = scope.graph.line();
    Map<Integer, Net> callersLocals = scope.replaceLocals(Map.of());
    var locals = new HashMap<Integer, Net>();
    Net result = calls.declare(function.result(), locals);
    List<Net> inputs = function.inputs().stream().map(each -> calls.declare(each, locals)).toList();
    function.locals().forEach(local -> calls.declare(local, locals));

    scope.replaceLocals(callersLocals);
    var body = new WordProcedure(module, this::read);
    for (int i = 0; i < inputs.size(); i++) {
      Net input = inputs.get(i);
      body.write(
          Selects.Location.whole(input),
          evaluator.assigned(call.arguments().get(i), module.widthOf(input)));
    }

    scope.replaceLocals(locals);
    body.run(function.body());
    int node = body.read(result, 0, module.widthOf(result));
    scope.replaceLocals(callersLocals);
    scope.graph.setLine(line);
    return new WordEvaluator.Returned(node, result);
  }
}
