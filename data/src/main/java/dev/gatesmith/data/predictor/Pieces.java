package dev.gatesmith.data.predictor;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.data.examples.ArithmeticCircuits;
import dev.gatesmith.data.examples.DatasetJob;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * An endless, seeded list of circuits that are small enough to be mapped many times over. Pieces of
 * designs alternate with generated datapaths, whose long paths most designs have few of.
 */
final class Pieces {
  /**
   * One circuit.
   *
   * @param isHeldOut whether its examples are in the validation split
   */
  record Piece(Aig logic, boolean isHeldOut) {}

  /** Large enough to have slack to trade and nets to buffer. */
  private static final int GATES = 450;

  /** A smaller piece has too few paths to say anything about timing. */
  private static final int MIN_GATES = 8;

  private static final int VALIDATION_SHARE = 8;
  private static final int MIN_WORD = 6;
  private static final int MAX_WORD = 24;

  private final List<Aig> ofDesigns = new ArrayList<>();
  private final long seed;

  /** The designs take turns, so that a large one does not crowd out the rest. */
  Pieces(List<DatasetJob.Design> designs, long seed) {
    this.seed = seed;
    var random = new Random(seed);
    var byDesign = new ArrayList<List<Aig>>();
    for (DatasetJob.Design design : designs) {
      byDesign.add(of(design.logic(), GATES));
      Collections.shuffle(byDesign.get(byDesign.size() - 1), random);
    }
    int most = byDesign.stream().mapToInt(List::size).max().orElse(0);
    for (int turn = 0; turn < most; turn++) {
      for (List<Aig> pieces : byDesign) {
        if (turn < pieces.size()) {
          ofDesigns.add(pieces.get(turn));
        }
      }
    }
  }

  /** Each piece of the designs, once. */
  List<Aig> ofDesigns() {
    return ofDesigns;
  }

  /** Of the first four, the last is held out. The designs' pieces repeat when they run out. */
  Piece get(int index) {
    if (index % 2 == 1 || ofDesigns.isEmpty()) {
      return new Piece(generated(index), index % (2 * VALIDATION_SHARE) == 3);
    }
    int piece = index / 2 % ofDesigns.size();
    return new Piece(ofDesigns.get(piece), piece % VALIDATION_SHARE == VALIDATION_SHARE - 1);
  }

  /** Training takes no negative index. */
  Aig generated(int index) {
    var random = new SplittableRandom(TruthTables.mix(seed, index));
    while (true) {
      Aig logic = ArithmeticCircuits.draw(random.nextInt(MIN_WORD, MAX_WORD + 1), random);
      if (2 * logic.gateCount() > GATES && 2 * logic.gateCount() < 3 * GATES) {
        return logic;
      }
    }
  }

  /**
   * The cones of runs of consecutive outputs, which tend to be bits of one word. A piece ends once
   * it has the given number of gates, and a cone that would take it past twice as many loses the
   * gates farthest from its output.
   */
  static List<Aig> of(Aig design, int gates) {
    var pieces = new ArrayList<Aig>();
    var inside = new BitSet();
    var outputs = new IntList();
    int size = 0;
    for (int output = 0; output < design.outputCount(); output++) {
      int added = addCone(design, design.output(output), inside, 2 * gates - size);
      if (design.isGate(Literal.node(design.output(output)))) {
        outputs.add(design.output(output));
      }
      size += added;
      if (size >= gates || (output + 1 == design.outputCount() && size >= MIN_GATES)) {
        pieces.add(copy(design, inside, outputs));
        inside.clear();
        outputs.clear();
        size = 0;
      }
    }
    return pieces;
  }

  /** Breadth first, up to a number of gates. Returns how many it added. */
  private static int addCone(Aig design, int root, BitSet inside, int most) {
    var queue = new IntList();
    queue.add(Literal.node(root));
    int added = 0;
    for (int i = 0; i < queue.size() && added < most; i++) {
      int node = queue.get(i);
      if (design.isGate(node) && !inside.get(node)) {
        inside.set(node);
        added++;
        queue.add(Literal.node(design.fanin0(node)));
        queue.add(Literal.node(design.fanin1(node)));
      }
    }
    return added;
  }

  /** What the gates read from outside becomes the piece's inputs. */
  private static Aig copy(Aig design, BitSet inside, IntList outputs) {
    var leaves = new BitSet();
    for (int gate : inside.stream().toArray()) {
      leaves.set(Literal.node(design.fanin0(gate)));
      leaves.set(Literal.node(design.fanin1(gate)));
    }
    leaves.andNot(inside);
    var builder = new AigBuilder(leaves.cardinality());
    int[] copies = new int[design.nodeCount()];
    int[] inputs = builder.inputs();
    int input = 0;
    for (int leaf : leaves.stream().toArray()) {
      copies[leaf] = inputs[input++];
    }
    for (int gate : inside.stream().toArray()) {
      copies[gate] =
          builder.and(
              Literal.translate(design.fanin0(gate), copies),
              Literal.translate(design.fanin1(gate), copies));
    }
    for (int output : outputs.toArray()) {
      builder.addOutput(Literal.translate(output, copies));
    }
    return builder.build();
  }
}
