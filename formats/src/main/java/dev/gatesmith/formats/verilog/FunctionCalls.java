package dev.gatesmith.formats.verilog;

import dev.gatesmith.formats.verilog.ModuleSyntax.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** Inlines the functions of one module. Yosys writes a wide multiplexer as one. */
final class FunctionCalls {
  private final Map<Integer, ModuleSyntax.Function> functions;
  private final Scope scope;
  private final Evaluator evaluator;
  private final BitSet running = new BitSet();

  FunctionCalls(Map<Integer, ModuleSyntax.Function> functions, Scope scope, Evaluator evaluator) {
    this.functions = functions;
    this.scope = scope;
    this.evaluator = evaluator;
  }

  TypedExpression evaluate(Expression.Call call) {
    ModuleSyntax.Function function = find(call);
    int line = scope.graph.line();
    Map<Integer, Net> callersLocals = scope.replaceLocals(Map.of());
    var locals = new HashMap<Integer, Net>();
    Net result = declare(function.result(), locals);
    List<Net> inputs = function.inputs().stream().map(input -> declare(input, locals)).toList();
    function.locals().forEach(local -> declare(local, locals));

    scope.replaceLocals(callersLocals);
    var procedure = new Procedure(scope, evaluator);
    for (int i = 0; i < inputs.size(); i++) {
      int[] argument = evaluator.assigned(call.arguments().get(i), inputs.get(i).width());
      for (int bit = 0; bit < argument.length; bit++) {
        procedure.assume(inputs.get(i).firstWire + bit, argument[bit]);
      }
    }

    scope.replaceLocals(locals);
    running.set(call.id());
    SortedMap<Integer, Procedure.Update> updates = procedure.run(function.body());
    running.clear(call.id());
    scope.replaceLocals(callersLocals);
    scope.graph.setLine(line);
    if (!updates.headMap(result.firstWire).isEmpty()) {
      throw scope.unsupported("a function that assigns a variable of its module");
    }
    int[] bits = new int[result.width()];
    Arrays.setAll(bits, bit -> procedure.read(result.firstWire + bit));
    return TypedExpression.of(bits, result.signed);
  }

  ModuleSyntax.Function find(Expression.Call call) {
    ModuleSyntax.Function function = functions.get(call.id());
    if (function == null) {
      throw scope.unsupported(
          "a call of " + scope.quote(call.id()) + ", which the module does not define,");
    }
    if (running.get(call.id())) {
      throw scope.unsupported("a recursive function");
    }
    if (call.arguments().size() != function.inputs().size()) {
      throw scope.error(
          "function "
              + scope.quote(call.id())
              + " takes "
              + function.inputs().size()
              + " arguments");
    }
    return function;
  }

  /** Each call has wires of its own. Nothing drives them, so a bit left unassigned is undriven. */
  Net declare(Variable variable, Map<Integer, Net> locals) {
    Optional<ModuleSyntax.Range> range = variable.type().range();
    int left = range.isPresent() ? evaluator.integer(range.get().left()) : 0;
    int right = range.isPresent() ? evaluator.integer(range.get().right()) : 0;
    evaluator.requireWidth(Math.abs(left - right) + 1L);
    Net net = scope.newWires(variable.id(), range.isPresent(), left, right);
    net.signed = variable.type().signed();
    if (locals.put(variable.id(), net) != null) {
      throw scope.error(scope.quote(variable.id()) + " is declared twice");
    }
    return net;
  }
}
