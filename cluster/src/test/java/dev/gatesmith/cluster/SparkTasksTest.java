package dev.gatesmith.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.api.internal.Cluster;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.corpus.CorpusJob;
import dev.gatesmith.corpus.network.NetworkType;
import dev.gatesmith.corpus.sample.CorpusDesign;
import dev.gatesmith.corpus.sample.SampleOptions;
import dev.gatesmith.fixtures.Folders;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Spark in this process, where tasks can reach the static fields. */
@Tag("external")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class SparkTasksTest {
  private static final AtomicInteger OPENED = new AtomicInteger();
  private static final CompletableFuture<Boolean> CLOSED = new CompletableFuture<>();
  private static final CompletableFuture<Boolean> STUCK = new CompletableFuture<>();
  private static final CompletableFuture<Boolean> FREED = new CompletableFuture<>();

  private static Tasks tasks;

  @BeforeAll
  static void start() {
    tasks = Cluster.tasks("local[1]", note -> {});
  }

  @AfterAll
  static void stop() {
    tasks.close();
  }

  @Test
  void resultsComeInOrderAndASharedValueIsOpenedOnce() {
    List<Integer> numbers = IntStream.range(0, 50).boxed().toList();
    try (Tasks.Shared<AutoCloseable> shared = tasks.share("weights", SparkTasksTest::open)) {
      assertThat(
              tasks.map(numbers, Budget.unlimited(), (n, budget) -> shared.get() == null ? -1 : n))
          .isEqualTo(numbers);
    }
    assertThat(OPENED).hasValue(1);
    assertThat(CLOSED.join()).isTrue();
  }

  @Test
  void aCorpusBehindAUriHasTheBytesOfALocalOne(@TempDir Path folder) throws IOException {
    var designs = List.of(CorpusDesign.of("d", Design.of(TestCircuits.random(1, 6, 30, 3))));
    var sample = new SampleOptions(List.of(NetworkType.GTG), 4, null, true, false, 1);
    var options = new CorpusJob.Options(2, 3, 0, true, sample);
    Path uri = Cluster.locate("file://" + folder.resolve("spark"));

    new CorpusJob(uri, designs, options).run(tasks, Budget.unlimited(), (done, task) -> {});
    new CorpusJob(folder.resolve("local"), designs, options)
        .run(Tasks.on(Workers.SINGLE), Budget.unlimited(), (done, task) -> {});

    assertThat(Folders.contents(folder.resolve("spark")))
        .containsKey("d/gtg/recipe_1.fpga.graphml")
        .isEqualTo(Folders.contents(folder.resolve("local")));
  }

  @Test
  void whatATaskThrowsComesBackAsItIs() {
    assertThatThrownBy(
            () -> tasks.map(List.of("a.aig"), Budget.unlimited(), SparkTasksTest::refuse))
        .isInstanceOf(BadInputException.class)
        .hasMessage("a.aig: bad");
  }

  @Test
  void aJobThatSparkGivesUpFailsAloneAndInOneLine() {
    assertThatThrownBy(() -> tasks.map(List.of(1), Budget.unlimited(), SparkTasksTest::crash))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching("--spark local\\[1]: the cluster gave up: .*crashed");
    assertThat(tasks.map(List.of(1), Budget.unlimited(), (n, budget) -> n + 1)).containsExactly(2);
  }

  @Test
  void aBudgetThatEndsStopsTheTasksAndKeepsTheFirstResults() {
    // Spark hands over a result on one thread while it starts the next task on another.
    CompletableFuture<Boolean> stop =
        STUCK.thenApplyAsync(x -> x, CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS));
    Budget budget = Budget.unlimited().cancelledBy(stop::isDone);

    assertThat(tasks.map(List.of(1, 2, 3, 4), budget, SparkTasksTest::stickAtThree))
        .containsExactly(1, 2);
    assertThat(FREED.join()).isTrue();
  }

  private static AutoCloseable open(String weights) {
    OPENED.incrementAndGet();
    return () -> CLOSED.complete(true);
  }

  private static int refuse(String file, Budget budget) {
    throw BadInputException.in(file, "bad");
  }

  private static int crash(int number, Budget budget) {
    throw new AssertionError("crashed");
  }

  private static int stickAtThree(int number, Budget budget) {
    if (number == 3) {
      STUCK.complete(true);
      while (budget.remains()) {
        LockSupport.parkNanos(10_000_000);
      }
      FREED.complete(true);
    }
    return number;
  }
}
