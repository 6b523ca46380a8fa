package dev.gatesmith.egraph;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A term with variables, written as an S-expression.
 *
 * <pre>{@code
 * (mul ?a (add ?b ?c))     ?a, ?b and ?c stand for classes
 * (mul ?a const:2)         a leaf with the payload 2; a payload that is not written is 0
 * (wrap:?w (wrap:?w ?a))   ?w stands for a payload
 * (sum ...)                any number of children, on a rule's left side
 * }</pre>
 */
public sealed interface Pattern {
  /** Stands for any class. Its name has no question mark. */
  record Variable(String name) implements Pattern {
    @Override
    public String toString() {
      return "?" + name;
    }
  }

  /**
   * Stands for the nodes of one operator.
   *
   * @param payloadVariable stands for the payload, or null if {@code payload} gives it
   * @param anyChildren whether the node's children are left open, and {@code children} is empty
   */
  record Term(
      Operator operator,
      long payload,
      @Nullable String payloadVariable,
      List<Pattern> children,
      boolean anyChildren)
      implements Pattern {
    public Term {
      children = List.copyOf(children);
    }

    @Override
    public String toString() {
      String fixed = payload == 0 ? "" : ":" + payload;
      String head = operator.name() + (payloadVariable == null ? fixed : ":?" + payloadVariable);
      String rest = children.stream().map(child -> " " + child).collect(Collectors.joining());
      return "(" + head + (anyChildren ? " ..." : rest) + ")";
    }
  }

  /**
   * Reads a pattern over the given operators.
   *
   * @throws IllegalArgumentException if it is malformed or has more than 256 tokens
   */
  static Pattern parse(String text, Collection<? extends Operator> language) {
    return new PatternParser(text, language).parse();
  }

  /** The variables as they are written: {@code ?a} for a class, and {@code :?w} for a payload. */
  default Set<String> variables() {
    var names = new TreeSet<String>();
    if (this instanceof Term term) {
      if (term.payloadVariable() != null) {
        names.add(":?" + term.payloadVariable());
      }
      term.children().forEach(child -> names.addAll(child.variables()));
    } else {
      names.add(toString());
    }
    return names;
  }

  /** Adds the term that this pattern becomes under a match, and returns its class. */
  default int instantiate(EGraph<?> graph, Match match) {
    if (this instanceof Term term) {
      String variable = term.payloadVariable();
      return graph.add(
          term.operator(),
          variable == null ? term.payload() : match.payload(variable),
          term.children().stream().mapToInt(child -> child.instantiate(graph, match)).toArray());
    }
    return match.eclass(((Variable) this).name());
  }
}
