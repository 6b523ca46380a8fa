package dev.gatesmith.data.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.fixtures.TestSpecifications;
import dev.gatesmith.fixtures.TravellingTasks;
import dev.gatesmith.tokenizer.sequence.Goal;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatasetJobTest {
  private static final Tasks ONE_THREAD = Tasks.on(Workers.SINGLE);
  private static final List<DatasetJob.Design> DESIGNS =
      List.of(new DatasetJob.Design("own", TestCircuits.random(1, 30, 800, 20)));

  @Test
  void storesDistinctRightExamplesOfEachKindWhereverTasksRun(@TempDir Path folder) {
    var options = new DatasetJob.Options(40, 30, 10, 200, 1);

    DatasetJob.Result result = run(folder.resolve("one"), DESIGNS, options, ONE_THREAD);
    run(folder.resolve("three"), DESIGNS, options, new TravellingTasks(3));

    Shard shard = Dataset.open(folder.resolve("one")).shards().get(0);
    assertThat(List.of(result.random(), result.windows(), result.arithmetic()))
        .containsExactly(40L, 30L, 10L);
    assertThat(result.targetGates()).isLessThan(result.sourceGates());
    assertThat(shard.read())
        .hasSize(80)
        .allMatch(e -> TestSpecifications.isMet(e.specification(), e.target()));
    assertThat(shard.read().stream().map(Example::specification).map(DatasetJobTest::contents))
        .doesNotHaveDuplicates();
    assertThat(shard.file())
        .hasSameBinaryContentAs(folder.resolve("three").resolve(shard.file().getFileName()));
  }

  @Test
  void roundsMadeAheadChangeNoByte(@TempDir Path folder) {
    var options = new DatasetJob.Options(1100, 600, 0, 10, 1);

    DatasetJob.Result alone = run(folder.resolve("one"), DESIGNS, options, ONE_THREAD);
    DatasetJob.Result ahead =
        run(folder.resolve("four"), DESIGNS, options, Tasks.on(new Workers(4)));

    assertThat(ahead).isEqualTo(alone);
    assertThat(folder.resolve("four/shard-00000.gz"))
        .hasSameBinaryContentAs(folder.resolve("one/shard-00000.gz"));
  }

  @Test
  void aStoppedJobResumesToTheSameBytesAndNoOtherJobDoes(@TempDir Path folder) {
    var options = new DatasetJob.Options(700, 100, 0, 50, List.of(0.0, 0.1), 1);
    Path stopped = folder.resolve("stopped");
    var stop = new AtomicBoolean();
    Budget budget = Budget.unlimited().cancelledBy(stop::get);
    DatasetJob.run(stopped, DESIGNS, options, ONE_THREAD, budget, stored -> stop.set(true));
    assertThat(Dataset.open(stopped).shards().get(0).size()).isLessThan(700);

    DatasetJob.Result resumed =
        DatasetJob.resume(stopped, DESIGNS, options, ONE_THREAD, Budget.unlimited(), n -> {});

    assertThat(resumed).isEqualTo(run(folder, DESIGNS, options, ONE_THREAD));
    assertThat(stopped.resolve("shard-00000.gz"))
        .hasSameBinaryContentAs(folder.resolve("shard-00000.gz"));

    stop.set(false);
    DatasetJob.resume(stopped, DESIGNS, options, ONE_THREAD, budget, stored -> stop.set(true));
    assertThat(Dataset.open(stopped).shards())
        .as("after a resumed run that was stopped early")
        .extracting(Shard::size)
        .containsExactly(800);

    var others = List.of(new DatasetJob.Design("own", TestCircuits.random(2, 30, 800, 20)));
    assertThatThrownBy(
            () -> DatasetJob.resume(stopped, others, options, ONE_THREAD, budget, n -> {}))
        .hasMessageContaining("other options or designs");
  }

  @Property(seed = "2", tries = 100)
  void theTolerantTeacherKeepsItsBudget(@ForAll long seed) {
    Example example = Example.unlabelled(TestSpecifications.random(seed), 0.1);

    Aig target = Teacher.label(example.goal(), 500, seed);

    assertThat(TestSpecifications.wrongPatterns(example.specification(), target))
        .isLessThanOrEqualTo(example.allowedErrors());
    assertThat(target.gateCount()).isLessThanOrEqualTo(example.sourceGates());
  }

  @Test
  void theTolerantTeacherDropsARareTermAndKeepsACommonOne() {
    var builder = new AigBuilder(8);
    int[] x = builder.inputs();
    int rare = builder.and(builder.and(x[3], x[4]), builder.and(x[5], builder.and(x[6], x[7])));
    builder.addOutput(builder.or(rare, builder.and(x[0], x[1])));
    Example example = Example.unlabelled(Specification.exact(builder.build()), 0.03);

    Aig target = Teacher.label(example.goal(), 2000, 1);

    assertThat(target.gateCount()).isEqualTo(1);
    assertThat(TestSpecifications.wrongPatterns(example.specification(), target)).isEqualTo(6);
  }

  @Test
  void aDesignWithNoWindowsEndsWithTheCause(@TempDir Path folder) {
    var designs = List.of(new DatasetJob.Design("wire", new AigBuilder(1).build()));

    assertThatThrownBy(
            () -> run(folder, designs, new DatasetJob.Options(0, 100, 0, 10, 1), ONE_THREAD))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no example was made");
  }

  @Property(seed = "1", tries = 20)
  void aRandomCircuitDependsOnEveryInput(@ForAll long seed) {
    Aig graph = RandomCircuits.draw(8, 2, new SplittableRandom(seed));

    for (int input = 0; input < 8; input++) {
      int bit = 1 << input;
      assertThat(BruteForce.tables(graph))
          .anyMatch(
              table -> IntStream.range(0, 256).anyMatch(m -> table.get(m) != table.get(m ^ bit)));
    }
  }

  @Test
  void theTeacherLeavesAloneWhatItCannotShrink() {
    var builder = new AigBuilder(8);
    int[] x = builder.inputs();
    int five = builder.and(builder.and(x[3], x[4]), builder.and(x[5], builder.and(x[6], x[7])));
    builder.addOutputs(five, builder.or(builder.and(x[0], x[1]), builder.and(x[0], x[2])));
    Aig source = builder.build();

    Aig target = Teacher.label(Goal.exact(Specification.exact(source)), 2000, 1);

    assertThat(target.gateCount()).isEqualTo(6);
    assertThat(builder.append(target, x)[0]).isEqualTo(five);
  }

  /** One graph with other care sets is another example. */
  private static List<Object> contents(Specification example) {
    int words = example.words();
    return List.of(
        example.graph(),
        IntStream.range(0, words * example.graph().outputCount())
            .mapToObj(i -> example.care(i / words, i % words))
            .toList());
  }

  private static DatasetJob.Result run(
      Path folder, List<DatasetJob.Design> designs, DatasetJob.Options options, Tasks tasks) {
    return DatasetJob.run(folder, designs, options, tasks, Budget.unlimited(), stored -> {});
  }
}
