package dev.gatesmith.search.mapping.structure;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.verify.equivalence.Sweeper;
import java.util.Arrays;
import java.util.List;

/**
 * Lays several structures of one circuit over each other. Nodes that SAT proves equal become one
 * gate with several choices. The outputs are the source's own, so a structure that was wrong could
 * only fail to merge.
 */
public final class StructuralChoices {
  private static final int NONE = -1;

  private final Aig union;

  /** For each node, the literal of the first node of its class. */
  private final int[] representatives;

  /** A class's gates as a list that starts at its first, without repeats or trivial choices. */
  private final int[] nextMembers;

  /** For each class that is finished, its literal in the result. */
  private final int[] copies;

  private final boolean[] onPath;

  /** For a class that could not be finished, the class on the path that its main choice needs. */
  private final int[] blockers;

  /** The classes being visited, each followed by the member that is on trial. */
  private final IntList path = new IntList();

  private final SubjectGraph.Builder result;

  private StructuralChoices(Aig union, int[] representatives) {
    this.union = union;
    this.representatives = representatives;
    nextMembers = new int[union.nodeCount()];
    copies = new int[union.nodeCount()];
    onPath = new boolean[union.nodeCount()];
    blockers = new int[union.nodeCount()];
    result = new SubjectGraph.Builder(union.inputCount());
    Arrays.fill(nextMembers, NONE);
    Arrays.setAll(copies, node -> union.isGate(node) ? NONE : Literal.of(node));
  }

  /** The source, a choice of it that is no deeper, and one with the fewest gates. */
  public static SubjectGraph of(Aig source, Budget budget) {
    Aig shallow = Recipes.fast().apply(source, budget);
    return of(source, List.of(shallow, source, Recipes.size().apply(shallow, budget)), budget);
  }

  /** The first structure gives the main choices and the outputs. */
  public static SubjectGraph ofAll(List<Aig> structures, Budget budget) {
    Aig first = structures.get(0);
    return structures.size() == 1 ? SubjectGraph.of(first) : of(first, structures, budget);
  }

  /** The first structure gives the main choices. */
  public static SubjectGraph of(Aig source, List<Aig> structures, Budget budget) {
    var builder = new AigBuilder(source.inputCount(), 2 * source.gateCount());
    for (Aig structure : structures) {
      builder.addOutputs(builder.append(structure, builder.inputs()));
    }
    builder.addOutputs(builder.append(source, builder.inputs()));
    Aig union = builder.build();
    int[] representatives = Sweeper.representatives(union, Sweeper.Options.forGraph(union), budget);
    return new StructuralChoices(union, representatives).build(source.outputCount());
  }

  private SubjectGraph build(int outputCount) {
    for (int gate = union.firstGate(); gate < union.nodeCount(); gate++) {
      classify(gate);
    }
    int[] outputs = new int[outputCount];
    for (int i = 0; i < outputCount; i++) {
      int output = union.output(union.outputCount() - outputCount + i);
      int literal = Literal.translate(output, representatives);
      visit(Literal.node(literal));
      outputs[i] = Literal.translate(literal, copies);
    }
    return result.build(outputs);
  }

  /** A gate whose merged fanins leave nothing to compute joins the class of what it equals. */
  private void classify(int gate) {
    int low = Math.min(fanin(gate, 0), fanin(gate, 1));
    int high = Math.max(fanin(gate, 0), fanin(gate, 1));
    if (Literal.isTrivialAnd(low, high)) {
      representatives[gate] = Literal.trivialAnd(low, high);
    } else {
      representatives[gate] = Literal.translate(representatives[gate], representatives);
      int member = Literal.node(representatives[gate]);
      while (union.isGate(member) && !hasFanins(member, low, high)) {
        if (nextMembers[member] == NONE) {
          nextMembers[member] = gate;
        }
        member = nextMembers[member];
      }
    }
  }

  private boolean hasFanins(int gate, int low, int high) {
    return Math.min(fanin(gate, 0), fanin(gate, 1)) == low
        && Math.max(fanin(gate, 0), fanin(gate, 1)) == high;
  }

  /**
   * Depth first. Main choices have no cycle, and another choice that would close one is left out.
   */
  private void visit(int root) {
    if (copies[root] == NONE) {
      enter(root);
    }
    while (!path.isEmpty()) {
      int member = path.last();
      int head = path.get(path.size() - 2);
      int open = member == NONE ? NONE : openFanin(member);
      if (member == NONE) {
        finish(head);
      } else if (open != NONE && !onPath[open] && !onPath[blockers[open]]) {
        enter(open);
      } else if (open != NONE && member == head) {
        blockers[head] = onPath[open] ? open : blockers[open];
        leave();
      } else {
        path.set(path.size() - 1, nextMembers[member]);
      }
    }
  }

  private int openFanin(int gate) {
    for (int side = 0; side < 2; side++) {
      if (copies[Literal.node(fanin(gate, side))] == NONE) {
        return Literal.node(fanin(gate, side));
      }
    }
    return NONE;
  }

  private void finish(int head) {
    for (int member = head; member != NONE; member = nextMembers[member]) {
      if (openFanin(member) == NONE) {
        result.addChoice(
            Literal.translate(fanin(member, 0), copies),
            Literal.translate(fanin(member, 1), copies),
            Literal.isNegated(representatives[member]));
      }
    }
    copies[head] = result.endGate();
    leave();
  }

  private void enter(int head) {
    onPath[head] = true;
    path.add(head);
    path.add(head);
  }

  private void leave() {
    path.pop();
    onPath[path.pop()] = false;
  }

  private int fanin(int gate, int side) {
    return Literal.translate(side == 0 ? union.fanin0(gate) : union.fanin1(gate), representatives);
  }
}
