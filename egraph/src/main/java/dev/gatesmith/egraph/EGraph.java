package dev.gatesmith.egraph;

import dev.gatesmith.circuit.edit.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Classes of equivalent nodes. A node is an operator, a payload (a width, a constant or an input's
 * index) and any number of child classes. Nodes are numbered from 0 and keep their numbers. A class
 * is named by any of its nodes, and {@link #find} gives its canonical name. Not thread-safe.
 *
 * <pre>{@code
 * var graph = new EGraph<>(Analysis.none());
 * int a = graph.add(Op.INPUT, 0);
 * int b = graph.add(Op.INPUT, 1);
 * int minusA = graph.add(Op.NEGATE, 0, a);
 * int minusB = graph.add(Op.NEGATE, 0, b);
 * graph.union(a, b);
 * graph.rebuild();
 * assert graph.find(minusA) == graph.find(minusB);
 * }</pre>
 *
 * @param <F> the type of the {@link Analysis}'s facts
 */
public final class EGraph<F> {
  /** No node or class. */
  public static final int NONE = -1;

  private final Analysis<F> analysis;
  private final NodeTable nodes = new NodeTable();
  private final List<F> facts = new ArrayList<>();
  private final IntList leader = new IntList();

  /** The nodes of a class form a ring, so that a union joins two rings in constant time. */
  private final IntList nextInClass = new IntList();

  /** The uses of a class as a child form a linked list, whose length decides who leads a union. */
  private final IntList firstUse = new IntList();

  private final IntList useCount = new IntList();
  private final IntList nextUse = new IntList();
  private final IntList user = new IntList();

  private final IntList nodesToRepair = new IntList();
  private final IntList classesToModify = new IntList();

  public EGraph(Analysis<F> analysis) {
    this.analysis = analysis;
  }

  /** The node with these parts, which is added in a class of its own if the graph has none. */
  public int add(Operator operator, long payload, int... children) {
    int[] canonical = canonicalChildren(operator, children.clone());
    int known = nodes.lookUp(operator, payload, canonical);
    if (known != NONE) {
      return known;
    }
    int node = nodes.add(operator, payload, canonical);
    leader.add(node);
    nextInClass.add(node);
    firstUse.add(NONE);
    useCount.add(0);
    for (int child : canonical) {
      nextUse.add(firstUse.get(child));
      firstUse.set(child, user.size());
      useCount.set(child, useCount.get(child) + 1);
      user.add(node);
    }
    facts.add(analysis.make(this, node));
    classesToModify.add(node);
    return node;
  }

  /**
   * Records that two classes are equal, and returns whether that is new. What follows from it is
   * deferred to {@link #rebuild}.
   */
  public boolean union(int a, int b) {
    int kept = find(a);
    int merged = find(b);
    if (kept == merged) {
      return false;
    }
    if (useCount.get(kept) < useCount.get(merged)) {
      kept = merged;
      merged = find(a);
    }
    F fact = analysis.merge(facts.get(kept), facts.get(merged));
    setFact(kept, fact);
    leader.set(merged, kept);
    int afterKept = nextInClass.get(kept);
    nextInClass.set(kept, nextInClass.get(merged));
    nextInClass.set(merged, afterKept);
    moveUses(merged, kept);
    return true;
  }

  /** Unites congruent nodes and updates the facts. Matching and extraction need it done. */
  public void rebuild() {
    while (!nodesToRepair.isEmpty() || !classesToModify.isEmpty()) {
      if (nodesToRepair.isEmpty()) {
        analysis.modify(this, find(classesToModify.pop()));
      } else {
        repair(nodesToRepair.pop());
      }
    }
  }

  /** The canonical name of a node's class. A union may change it. */
  public int find(int node) {
    int at = node;
    while (leader.get(at) != at) {
      leader.set(at, leader.get(leader.get(at)));
      at = leader.get(at);
    }
    return at;
  }

  /** How many nodes were ever added; all nodes and classes are numbered below it. */
  public int size() {
    return leader.size();
  }

  /** The canonical classes, in ascending order. */
  public int[] classes() {
    return IntStream.range(0, size()).filter(node -> leader.get(node) == node).toArray();
  }

  /** The distinct nodes of a class. */
  public int[] nodes(int eclass) {
    var members = new IntList();
    int node = eclass;
    do {
      if (representative(node) == node) {
        members.add(node);
      }
      node = nextInClass.get(node);
    } while (node != eclass);
    return members.toArray();
  }

  /** The node itself, or the one that stands for it since unions made the two identical. */
  public int representative(int node) {
    return nodes.representative(node);
  }

  public Operator operator(int node) {
    return nodes.operator(node);
  }

  public long payload(int node) {
    return nodes.payload(node);
  }

  public int arity(int node) {
    return nodes.arity(node);
  }

  /** The canonical class of a node's child. */
  public int child(int node, int index) {
    return find(nodes.child(node, index));
  }

  public int[] children(int node) {
    int[] children = new int[arity(node)];
    Arrays.setAll(children, index -> child(node, index));
    return children;
  }

  public F fact(int eclass) {
    return facts.get(find(eclass));
  }

  private void repair(int node) {
    if (representative(node) != node) {
      return;
    }
    int twin = nodes.rehash(node, canonicalChildren(operator(node), children(node)));
    union(twin, node);
    setFact(find(node), analysis.merge(fact(node), analysis.make(this, node)));
  }

  private void setFact(int eclass, F fact) {
    if (!fact.equals(facts.set(eclass, fact))) {
      classesToModify.add(eclass);
      for (int use = firstUse.get(eclass); use != NONE; use = nextUse.get(use)) {
        nodesToRepair.add(user.get(use));
      }
    }
  }

  private void moveUses(int from, int to) {
    for (int use = firstUse.get(from); use != NONE; ) {
      int next = nextUse.get(use);
      nodesToRepair.add(user.get(use));
      nextUse.set(use, firstUse.get(to));
      firstUse.set(to, use);
      use = next;
    }
    useCount.set(to, useCount.get(to) + useCount.get(from));
  }

  private int[] canonicalChildren(Operator operator, int[] children) {
    Arrays.setAll(children, index -> find(children[index]));
    if (operator.isCommutative()) {
      Arrays.sort(children);
    }
    return children;
  }
}
