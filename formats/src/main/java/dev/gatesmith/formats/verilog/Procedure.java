package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.NetGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * One symbolic execution of a procedural statement. It finds, for each wire, the condition under
 * which the statement assigns it and the value that it then gets. Each branch of an if or case runs
 * from the same state, and multiplexers join their effects.
 */
final class Procedure {
  private static final int MAX_ITERATIONS = 1 << 16;

  private final Scope scope;
  private final NetGraph graph;
  private final Evaluator evaluator;
  private final SortedMap<Integer, Update> updates = new TreeMap<>();
  private final BitSet blocking = new BitSet();
  private final BitSet read = new BitSet();

  /** Wires that read as a given literal. */
  private final Map<Integer, Integer> assumed = new HashMap<>();

  /** What the present branch has overwritten, so that the next can start from the same state. */
  private Map<Integer, Update> undoLog = new HashMap<>();

  private IntUnaryOperator outerReader = Literal::of;
  private boolean skipsUnknownBits;

  /** A wire takes {@code value} where {@code enable} is true, and elsewhere keeps its own. */
  record Update(int enable, int value) {
    static final Update NONE = new Update(Literal.FALSE, Literal.FALSE);

    boolean isConstant() {
      return enable <= Literal.TRUE && value <= Literal.TRUE;
    }
  }

  Procedure(Scope scope, Evaluator evaluator) {
    this.scope = scope;
    this.evaluator = evaluator;
    graph = scope.graph;
  }

  /** Has a wire read as this literal until it is assigned. */
  void assume(int wire, int literal) {
    assumed.put(wire, literal);
  }

  /** Has the x bits of a number leave their wires unassigned, as initial values need. */
  void skipUnknownBits() {
    skipsUnknownBits = true;
  }

  /** The update of each wire that the statement assigns, in the order of the wires. */
  SortedMap<Integer, Update> run(Statement statement) {
    outerReader = scope.replaceReader(this::read);
    execute(statement);
    scope.replaceReader(outerReader);
    return updates;
  }

  /** The wires that the statement read. */
  BitSet wiresRead() {
    return read;
  }

  boolean assignsBlocking(int wire) {
    return blocking.get(wire);
  }

  /** What reading a wire gives at this point. Only blocking assignments show. */
  int read(int wire) {
    read.set(wire);
    Update update = blocking.get(wire) ? update(wire) : Update.NONE;
    if (update.enable() == Literal.TRUE) {
      return update.value();
    }
    Integer given = assumed.get(wire);
    return graph.mux(
        update.enable(), update.value(), given == null ? outerReader.applyAsInt(wire) : given);
  }

  private void execute(Statement statement) {
    evaluator.enter();
    evaluator.spend(1);
    if (statement instanceof Statement.Block block) {
      block.statements().forEach(this::execute);
    } else if (statement instanceof Statement.Assignment assignment) {
      assign(assignment);
    } else if (statement instanceof Statement.If chain) {
      branch(chain);
    } else if (statement instanceof Statement.Case choice) {
      branch(choice);
    } else {
      unroll((Statement.For) statement);
    }
    evaluator.leave();
  }

  private void assign(Statement.Assignment assignment) {
    graph.setLine(assignment.line());
    var parts = new ArrayList<Selects.Location>();
    locate(assignment.target(), parts);
    int[] value =
        value(
            assignment.value(),
            evaluator.requireWidth(parts.stream().mapToLong(part -> part.count).sum()));
    int low = 0;
    for (Selects.Location part : parts) {
      int[] bits = Arrays.copyOfRange(value, low, low + part.count);
      evaluator
          .selects()
          .write(
              part,
              bits,
              (wire, condition, bit) -> write(wire, condition, bit, assignment.blocking()));
      low += part.count;
    }
  }

  /** Adds the parts of a target, least significant first. */
  private void locate(Expression target, List<Selects.Location> parts) {
    if (target instanceof Expression.Concatenation concatenation) {
      for (int i = concatenation.parts().size() - 1; i >= 0; i--) {
        locate(concatenation.parts().get(i), parts);
      }
      return;
    }
    Selects.Location part = null;
    if (target instanceof Expression.Name name) {
      part = Selects.Location.whole(scope.declared(name.id()));
    } else if (target instanceof Expression.Select select) {
      part = evaluator.selects().locate(select);
    }
    if (part == null || part.net.isParameter() || part.net.role == ModuleSyntax.Role.INPUT) {
      throw scope.error("only variables and selects of variables can be assigned");
    }
    parts.add(part);
  }

  /** A bit that is to stay unassigned is {@link Literal#NONE}. */
  private int[] value(Expression expression, int width) {
    if (skipsUnknownBits && expression instanceof Expression.Constant constant) {
      int[] bits = evaluator.assigned(constant.known(), width).clone();
      for (int bit = 0; bit < width; bit++) {
        bits[bit] =
            constant.covers(constant.xBits(), bit, constant.signed()) ? Literal.NONE : bits[bit];
      }
      return bits;
    }
    return evaluator.assigned(expression, width);
  }

  private void write(int wire, int condition, int value, boolean isBlocking) {
    if (updates.containsKey(wire) && blocking.get(wire) != isBlocking) {
      throw scope.unsupported(
          "assigning " + Source.quote(scope.wireName(wire)) + " with both = and <= in one block");
    }
    blocking.set(wire, isBlocking);
    boolean holds = value == Literal.of(wire) || value < 0;
    set(
        wire,
        select(condition, holds ? Update.NONE : new Update(Literal.TRUE, value), update(wire)));
  }

  private void branch(Statement.If chain) {
    var conditions = new ArrayList<Integer>();
    var bodies = new ArrayList<Statement>();
    for (Statement.Branch branch : chain.branches()) {
      if (conditions.isEmpty() || conditions.get(conditions.size() - 1) != Literal.TRUE) {
        graph.setLine(branch.line());
        conditions.add(evaluator.condition(branch.condition()));
        bodies.add(branch.body());
      }
    }
    runFirstThatHolds(conditions, bodies, chain.otherwise());
  }

  private void branch(Statement.Case choice) {
    runFirstThatHolds(
        new CaseDecoder(scope, evaluator, choice).conditions(),
        choice.items().stream().map(Statement.CaseItem::body).toList(),
        choice.otherwise().orElse(Statement.EMPTY));
  }

  /** A branch that constants rule out is not run, so it may hold a select that is out of range. */
  private void runFirstThatHolds(
      List<Integer> conditions, List<Statement> bodies, Statement otherwise) {
    int certain = conditions.indexOf(Literal.TRUE);
    SortedMap<Integer, Update> joined = effectOf(certain < 0 ? otherwise : bodies.get(certain));
    for (int i = (certain < 0 ? conditions.size() : certain) - 1; i >= 0; i--) {
      int condition = conditions.get(i);
      if (condition != Literal.FALSE) {
        SortedMap<Integer, Update> effect = effectOf(bodies.get(i));
        effect.keySet().forEach(wire -> joined.putIfAbsent(wire, update(wire)));
        evaluator.spend(ElaborationLimit.PER_PROCEDURAL_BIT * (long) joined.size());
        joined.replaceAll(
            (wire, later) -> select(condition, effect.getOrDefault(wire, update(wire)), later));
      }
    }
    joined.forEach(this::set);
  }

  /** Runs a statement and undoes it; returns the updates that it changed. */
  private SortedMap<Integer, Update> effectOf(Statement statement) {
    Map<Integer, Update> outerLog = undoLog;
    undoLog = new HashMap<>();
    execute(statement);
    var effect = new TreeMap<Integer, Update>();
    undoLog.forEach(
        (wire, before) -> {
          effect.put(wire, update(wire));
          updates.put(wire, before);
        });
    undoLog = outerLog;
    evaluator.spend(effect.size());
    return effect;
  }

  private void unroll(Statement.For loop) {
    assign(loop.start());
    for (int iterations = 1; ; iterations++) {
      int line = loop.start().line();
      graph.setLine(line);
      int condition = evaluator.condition(loop.condition());
      if (condition == Literal.FALSE) {
        return;
      }
      if (condition != Literal.TRUE) {
        throw scope.error("the bounds of a 'for' loop must be constant");
      }
      scope.source().requireWithin(iterations, MAX_ITERATIONS, "iterations of a loop", line);
      execute(loop.body());
      assign(loop.step());
    }
  }

  /** A value matters only where it is enabled, so an update that never is needs no multiplexer. */
  private Update select(int condition, Update whenTrue, Update whenFalse) {
    int enable = graph.mux(condition, whenTrue.enable(), whenFalse.enable());
    if (enable == Literal.FALSE) {
      return Update.NONE;
    }
    if (whenTrue.enable() == Literal.FALSE || whenFalse.enable() == Literal.FALSE) {
      return new Update(
          enable, whenTrue.enable() == Literal.FALSE ? whenFalse.value() : whenTrue.value());
    }
    return new Update(enable, graph.mux(condition, whenTrue.value(), whenFalse.value()));
  }

  private Update update(int wire) {
    return updates.getOrDefault(wire, Update.NONE);
  }

  private void set(int wire, Update update) {
    evaluator.spend(ElaborationLimit.PER_PROCEDURAL_BIT);
    undoLog.putIfAbsent(wire, update(wire));
    updates.put(wire, update);
  }
}
