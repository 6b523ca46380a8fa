package dev.gatesmith.tokenizer.sequence;

import static dev.gatesmith.circuit.aig.Literal.not;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.fixtures.TestSpecifications;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SequenceTest {
  private static final TokenizerConfig PAPER = new TokenizerConfig(false, false, 8, 200, 32);
  private static final TokenizerConfig POINTERS = new TokenizerConfig(true, false, 8, 200, 8);

  @Test
  void aSharedGateIsUnfoldedWithoutPointersAndNamedWithThem() {
    var builder = new AigBuilder(3);
    int shared = builder.and(builder.input(0), not(builder.input(1)));
    builder.addOutputs(shared, builder.or(builder.input(2), shared));
    var given = Specification.exact(builder.build());

    assertThat(names(new SourceCircuit(given, PAPER)))
        .containsExactly("AND", "x0", "!x1", "NAND", "!x2", "NAND", "x0", "!x1");
    assertThat(names(new SourceCircuit(given, POINTERS)))
        .containsExactly("AND", "x0", "!x1", "NAND", "!x2", "!g0");
  }

  /** Appendix A.3 of "Circuit Transformer". */
  @Test
  void positionsAreThePapersStacksOfOneHotPairs() {
    long root = TreePosition.ofOutput(0, 1);
    long first = TreePosition.child(root, false);

    assertThat(encoded(first)).containsExactly(1, 0, 0, 0);
    assertThat(encoded(TreePosition.child(first, true))).containsExactly(0, 1, 1, 0);
    assertThat(encoded(TreePosition.child(TreePosition.child(root, true), false)))
        .containsExactly(1, 0, 0, 1);
    assertThat(encoded(TreePosition.ofOutput(1, 2))).containsExactly(0, 1, 0, 0);
  }

  @Test
  void aDeepPositionKeepsItsLatestTurns() {
    long position = TreePosition.ofOutput(0, 1);
    for (int turn = 0; turn < 200; turn++) {
      position = TreePosition.child(position, turn % 2 == 1);
    }

    assertThat(encoded(position)).containsExactly(0, 1, 1, 0);
  }

  @Property(seed = "1", tries = 100)
  void mergingKeepsTheFunctionAndLeavesNoTwoNodesAlike(@ForAll long seed) {
    Aig graph = TestCircuits.random(seed, 4, 40, 3);
    Aig merged = NodeTables.mergeEqualNodes(graph);
    var tables = new NodeTables(merged, merged.nodeCount());

    assertThat(BruteForce.tables(merged)).isEqualTo(BruteForce.tables(graph));
    assertThat(IntStream.range(0, 2 * merged.nodeCount()).mapToLong(l -> tables.word(l, 0)))
        .doesNotHaveDuplicates();
  }

  @Property(seed = "2", tries = 300)
  void aTargetsTokensWriteItBackNoLarger(@ForAll long seed, @ForAll boolean pointers) {
    Specification given = TestSpecifications.random(seed);
    var source =
        new SourceCircuit(given.withGraph(disguised(given.graph())), pointers ? POINTERS : PAPER);
    var tokens = TargetSequence.of(source, given.graph());
    Assume.that(tokens.isPresent());

    var circuit = new PartialCircuit(source);
    IntStream.of(tokens.orElseThrow()).forEach(circuit::write);

    assertThat(BruteForce.tables(circuit.toAig())).isEqualTo(BruteForce.tables(given.graph()));
    assertThat(circuit.gateCount()).isLessThanOrEqualTo(given.graph().gateCount());
  }

  @Test
  void aTargetPastTheLengthLimitHasNoTokens() {
    Aig chain = TestCircuits.chain(8, 7);
    var source =
        new SourceCircuit(Specification.exact(chain), new TokenizerConfig(false, false, 8, 14, 8));

    assertThat(TargetSequence.of(source, chain)).isEmpty();
  }

  /** The same function, expanded about its first input. */
  private static Aig disguised(Aig graph) {
    var builder = new AigBuilder(graph.inputCount());
    int[] inputs = builder.inputs();
    inputs[0] = 0;
    int[] low = builder.append(graph, inputs);
    inputs[0] = 1;
    int[] high = builder.append(graph, inputs);
    for (int output = 0; output < low.length; output++) {
      builder.addOutput(builder.mux(builder.input(0), high[output], low[output]));
    }
    return builder.build();
  }

  private static List<String> names(SourceCircuit source) {
    return IntStream.range(0, source.length())
        .mapToObj(place -> Token.name(source.token(place), 3))
        .toList();
  }

  private static float[] encoded(long position) {
    float[] vector = new float[4];
    TreePosition.encode(position, 2, vector, 0);
    return vector;
  }
}
