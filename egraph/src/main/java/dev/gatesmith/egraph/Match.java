package dev.gatesmith.egraph;

import org.jspecify.annotations.Nullable;

/** One place where a pattern fits: the node at its root, and its variables' values. Immutable. */
public final class Match {
  private record Binding(String name, boolean isPayload, long value, @Nullable Binding earlier) {}

  private final int node;
  private final @Nullable Binding bindings;

  Match(int node) {
    this(node, null);
  }

  private Match(int node, @Nullable Binding bindings) {
    this.node = node;
    this.bindings = bindings;
  }

  /** The node at the pattern's root, which also names the matched class. */
  public int node() {
    return node;
  }

  /** The class that {@code ?name} stands for. */
  public int eclass(String name) {
    return (int) valueOf(name, false);
  }

  /** The payload that {@code :?name} stands for. */
  public long payload(String name) {
    return valueOf(name, true);
  }

  /** This match with a variable set, or null if it already has another value. */
  @Nullable Match bind(String name, boolean isPayload, long value) {
    Binding known = lookUp(name, isPayload);
    if (known == null) {
      return new Match(node, new Binding(name, isPayload, value, bindings));
    }
    return known.value() == value ? this : null;
  }

  private long valueOf(String name, boolean isPayload) {
    Binding binding = lookUp(name, isPayload);
    if (binding == null) {
      throw new IllegalArgumentException("the pattern has no variable ?" + name);
    }
    return binding.value();
  }

  private @Nullable Binding lookUp(String name, boolean isPayload) {
    Binding each = bindings;
    while (each != null && !(each.isPayload() == isPayload && each.name().equals(name))) {
      each = each.earlier();
    }
    return each;
  }
}
