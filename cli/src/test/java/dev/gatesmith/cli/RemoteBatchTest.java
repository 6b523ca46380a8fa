package dev.gatesmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.cli.remote.Dispatcher;
import dev.gatesmith.cli.remote.Invocation;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.fixtures.Folders;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.fixtures.TravellingTasks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code --spark} does with a batch, on a stand-in that serializes as a cluster would. */
class RemoteBatchTest {
  /** Runs every task twice, as a cluster does after it loses an executor. */
  private record Twice(Tasks tasks, Runnable inBetween) implements Tasks {
    @Override
    public int slots() {
      return tasks.slots();
    }

    @Override
    public <I, O> List<O> map(List<I> inputs, Budget budget, Task<I, O> task) {
      tasks.map(inputs, budget, task);
      inBetween.run();
      return tasks.map(inputs, budget, task);
    }

    @Override
    public <S, T> Shared<T> share(S value, Opener<S, T> opener) {
      return tasks.share(value, opener);
    }

    @Override
    public void close() {}
  }

  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void writeInputs() throws IOException {
    in = Files.createDirectories(folder.resolve("in/parts")).getParent();
    out = folder.resolve("out");
    Run.save(TestCircuits.random(1, 6, 12, 3), in.resolve("a 100%.aig"));
    Files.writeString(in.resolve("broken.blif"), ".model m\n.inputs a\n.names a b y\n");
    Files.writeString(
        in.resolve("top.v"),
        "module top(input a, b, c, output y);\n`include \"parts/body.vh\"\nendmodule\n");
    Files.writeString(in.resolve("parts/body.vh"), "`include \"../parts/last.vh\"\n");
    Files.writeString(in.resolve("parts/last.vh"), "assign y = a & b | a & c;\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "optimize --effort fast --seed 7",
        "map --lib LIBRARY --format v --report PAGE",
        "approx --er 0.1,0.3 --effort fast --report PAGE"
      })
  void filesAndReportsAreThoseOfALocalRun(String command) throws IOException {
    Object[] words =
        Arrays.stream((command + " IN -o OUT --json -q").split(" ")).map(this::fillIn).toArray();
    Run local = Run.of(words);
    Path kept = Files.move(out, folder.resolve("local"));

    Run remote = remotely(terminal -> {}, words);

    assertThat(remote.status()).as(remote.err()).isEqualTo(local.status()).isEqualTo(2);
    assertThat(remote.err()).isEqualTo(local.err()).contains("broken.blif:", "1 of 3 files failed");
    assertThat(withoutTimes(remote.out())).isEqualTo(withoutTimes(local.out()));
    assertThat(Folders.contents(out)).hasSizeGreaterThan(1).isEqualTo(Folders.contents(kept));
  }

  @Test
  void aTaskThatRunsTwiceDoesNotReadItsOwnResult() throws IOException {
    Path file = in.resolve("top.v");
    Run.of("map", file, "--lut", 2, "-o", folder.resolve("once.v")).succeeded();

    remotely(terminal -> {}, "map", file, "--lut", 2, "-o", file).succeeded();

    assertThat(file).hasSameBinaryContentAs(folder.resolve("once.v"));
  }

  @Test
  void aMissingIncludeIsReportedAsItIsLocally() throws IOException {
    Files.delete(in.resolve("parts/last.vh"));

    remotely(terminal -> {}, "optimize", in.resolve("top.v"), "-o", folder.resolve("top.aig"))
        .wasRefusedWith("body.vh:1: cannot find the included file");
  }

  @Test
  void anInterruptionDropsWhatIsUnderWay() {
    Run run =
        remotely(terminal -> terminal.interruption().request(), "map", in, "--lut", 4, "-o", out);

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("3 of 3 files were not done");
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void standardStreamsAreRefused() {
    assertThatThrownBy(() -> remotely(terminal -> {}, "optimize", "-", "-o", folder + "/a.aig"))
        .hasMessageContaining("not standard streams");
  }

  private Object fillIn(String word) {
    return switch (word) {
      case "IN" -> in;
      case "OUT" -> out;
      case "PAGE" -> folder.resolve("page.html");
      case "LIBRARY" -> Run.EXAMPLES.resolve("cells.lib");
      default -> word;
    };
  }

  private static String withoutTimes(String json) {
    return json.replaceAll("\"seconds\":[\\d.]+", "");
  }

  private static Run remotely(Consumer<Terminal> betweenAttempts, Object... words) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var terminal = new Terminal(InputStream.nullInputStream(), out, err, 0);
    Invocation line =
        Commands.invocation(Arrays.stream(words).map(Object::toString).toArray(String[]::new));
    var tasks = new Twice(new TravellingTasks(1), () -> betweenAttempts.accept(terminal));
    int status =
        line.run(terminal, Path::of, Dispatcher.placement(line, () -> tasks, terminal)).code();
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
