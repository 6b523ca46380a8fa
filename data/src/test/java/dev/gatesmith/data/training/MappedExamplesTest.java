package dev.gatesmith.data.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.DatasetWriter;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.Json;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.djl.Device;
import dev.gatesmith.tokenizer.sequence.MappedContext;
import dev.gatesmith.tokenizer.sequence.ProbeFunctions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappedExamplesTest {
  private static final float LATE_INPUT = 0;
  private static final float EARLY_INPUT = 3;
  private static final float NAND_SLACK = 1;

  @Test
  void augmentationMovesTheBorderWithThePortsAndKeepsThePhases() {
    var random = new SplittableRandom(1);
    for (int i = 0; i < 20; i++) {
      Example changed = Augmentation.of(example(), random);

      Aig logic = changed.specification().graph();
      MappedContext context = changed.mapped().context();
      int nand = context.outputSlacks()[0] == NAND_SLACK ? 0 : 1;
      assertThat(Literal.isNegated(logic.output(nand))).isTrue();
      assertThat(context.cover().output(0)).isEqualTo(logic.output(nand));
      assertThat(logic.output(1 - nand)).matches(wire -> !Literal.isNegated(wire));
      assertThat(context.inputTimes()[Literal.node(logic.output(1 - nand)) - 1])
          .isEqualTo(EARLY_INPUT);
    }
  }

  @Test
  void aWindowWithoutABetterStructureTeachesOnlyItsGain() {
    var tokenizer = ModelConfig.named("mapping").tokenizer();

    var sequence = SequenceStream.sequence(example(), tokenizer).orElseThrow();

    assertThat(sequence.length()).isZero();
    assertThat(sequence.predictions()).isOne();
  }

  @Test
  void theyAreStoredWholeAndRefusedToAModelOfGates(@TempDir Path folder) {
    var writer = DatasetWriter.ofMappedExamples(folder, Json.tree(Map.of(Dataset.MAPPED, 1)));
    writer.add(example());
    writer.flush();

    assertThat(Dataset.open(folder).shards().get(0).read().get(0).mapped())
        .isEqualTo(example().mapped());
    var options =
        new TrainingOptions(
            1, 1, 0.01, TrainingOptions.Reinforcement.NONE, TrainingOptions.Search.NONE, 1);
    var machines = new TrainingJob.Machines(Device.CPU, Workers.SINGLE, Tasks.on(Workers.SINGLE));
    assertThatThrownBy(
            () ->
                new TrainingJob(
                    List.of(folder),
                    Checkpoint.shipped(),
                    options,
                    new JobFolder(folder.resolve("work")),
                    machines))
        .hasMessageContaining("--config mapping");
  }

  /** A NAND of the first two inputs, and a wire from the third, which is early. */
  private static Example example() {
    var gates = new AigBuilder(3);
    gates.addOutput(Literal.not(gates.and(gates.input(0), gates.input(1))));
    Aig cover = gates.build();
    var whole = new AigBuilder(3);
    whole.addOutputs(whole.append(cover, whole.inputs())[0], whole.input(2));
    Aig logic = whole.build();
    var context =
        new MappedContext(
            new float[ProbeFunctions.COUNT],
            cover,
            new float[] {1},
            new float[] {LATE_INPUT, LATE_INPUT, EARLY_INPUT},
            new float[] {NAND_SLACK, 2});
    return new Example(Specification.exact(logic), 0, logic, new Example.Mapped(context, 0));
  }
}
