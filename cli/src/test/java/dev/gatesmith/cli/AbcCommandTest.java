package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.api.Effort;
import dev.gatesmith.api.Engine;
import dev.gatesmith.cli.abc.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts as Yosys writes them. */
class AbcCommandTest {
  private static final Path LIBERTY = Run.EXAMPLES.resolve("cells.lib");
  private static final Path GENLIB = Run.EXAMPLES.resolve("cells.genlib");

  @TempDir Path temporary;
  private Path folder;
  private Path input;
  private Path output;

  @BeforeEach
  void writeAnAdder() throws IOException {
    folder = Files.createDirectory(temporary.resolve("a folder"));
    input = folder.resolve("input.blif");
    output = folder.resolve("output.blif");
    Path adder =
        Files.writeString(
            folder.resolve("adder.v"),
            "module netlist(input [4:0] a, b, output [5:0] s); assign s = a + b; endmodule");
    Run.of("convert", adder, "-o", input).succeeded();
  }

  @Test
  void theLogSaysWhatWasReplacedAndWhatWasNotHonoured() throws IOException {
    Path own = Files.writeString(folder.resolve("own.abc"), "# mine\n&st; &if -g -K 6\n&nf\nfoo\n");
    Run run =
        run("read_lib -X \"XOR*\" -w \"" + LIBERTY + "\"; source " + own + "; buffer -N 8; upsize");
    assertThat(run.succeeded().out())
        .contains(
            "objective balanced",
            "gatesmith: replaced: &st, &if, &nf, buffer, upsize\n",
            "gatesmith: not honoured: buffer -N (",
            "gatesmith: not honoured: foo (unknown");
    assertThat(output).content().contains(".model netlist", ".gate").doesNotContain(".gate XOR");
    assertThat(Run.of("cec", input, output, "--lib", LIBERTY).succeeded().out())
        .contains("by name");
  }

  @Test
  void theDelayTargetTradesAreaForSpeed() throws IOException {
    JsonNode fastest = mapped("&nf");
    JsonNode smallest = mapped("amap -m");
    double target = (fastest.get("delay").asDouble() + smallest.get("delay").asDouble()) / 2;
    JsonNode between = mapped("&nf -D " + target);
    assertThat(smallest.get("area").asDouble()).isLessThan(fastest.get("area").asDouble());
    assertThat(between.get("delay").asDouble()).isLessThanOrEqualTo(target);
    assertThat(between.get("area").asDouble()).isLessThan(fastest.get("area").asDouble());
    assertThat(run("read_library " + GENLIB + "; map -D 1").out()).contains("target is not met");
  }

  @Test
  void theConstraintFileAndTheWireLoadSwitchSetTheConditions() throws IOException {
    String conditions = "set_driving_cell BUFX4\r\n\nset_load 60\r\n";
    String withDefault = "default_wire_load : small; default_fanout_load";
    Path library =
        Files.writeString(
            folder.resolve("wires.lib"),
            Files.readString(LIBERTY).replace("default_fanout_load", withDefault));
    String log = constrained(library, conditions, "&nf; buffer -c; topo; upsize -c; dnsize -c");
    String flags = "--json --driver BUFX4 --output-load 60 --wire-load small";
    JsonNode stats = stats(library, flags);
    assertThat(log)
        .contains("driving cell BUFX4, output load 60.00 fF, wire load small\n")
        .contains(String.format(Locale.ROOT, "delay %.2f;", stats.get("delay").asDouble()))
        .doesNotContain("not honoured", "warning");
    assertThat(stats.get("violations")).allMatch(count -> count.asInt() == 0);
    assertThat(constrained(library, conditions, "&nf; buffer")).contains("wire load none\n");
  }

  @Test
  void theDelayTargetOfSizingHoldsUnderLoad() throws IOException {
    String conditions = "set_driving_cell BUF\nset_load 20\n";
    String flags = "--json --driver BUF --output-load 20";
    constrained(LIBERTY, conditions, "amap");
    int target = (int) (0.85 * stats(LIBERTY, flags).get("delay").asDouble());
    constrained(LIBERTY, conditions, "&nf; buffer; upsize -D " + target + "; dnsize -D 0");
    assertThat(stats(LIBERTY, flags).get("delay").asDouble()).isBetween(0.9 * target, 1.0 * target);
  }

  @Test
  void aConstraintThatCannotBeUsedIsNamedWithItsLine() throws IOException {
    String lines = "set_driving_cell BUFX9\nset_load $c\ncreate_clock\nset_load\n";
    assertThat(constrained(LIBERTY, lines + "set_driving_cell -lib_cell INVX2 [all_inputs]", "&nf"))
        .contains(
            "abc.constr:1: the library has no cell 'BUFX9'",
            "abc.constr:2: set_load needs a number",
            "abc.constr:3: 'create_clock' is neither",
            "abc.constr:4: set_load needs a number",
            "driving cell INVX2");
    assertThat(constrained(GENLIB, lines, "&nf; buffer"))
        .contains("not honoured: buffer (", "not honoured: read_constr (");
    run("read_lib " + LIBERTY + "; read_constr none").wasRefusedWith("none: no such file");
  }

  @Test
  void dontUsePatternsTakeBracketsAndOneThatFitsNoCellIsNoted() throws IOException {
    String read = "read_lib -X \"NAND[23]*\" -X \"[M-O]OR2\" -X \"NAND[7-9]\" \"" + LIBERTY + "\"";
    assertThat(run(read + "; &nf").succeeded().out())
        .containsOnlyOnce("fits no cell")
        .contains("gatesmith: the dont-use pattern 'NAND[7-9]' fits no cell");
    assertThat(output).content().doesNotContain(".gate NAND", ".gate NOR2 ");
  }

  @ParameterizedTest
  @CsvSource({
    "1 1 1, if, 3",
    "1 1 1 1 2 4, if, 4",
    "2 2 3 5 5 5 10 20, if, 6",
    "1 1 1 1, if -K 2, 2"
  })
  void lutsStopBelowTheSizeThatCostsDouble(String areas, String mapper, int widest)
      throws IOException {
    var text = new StringBuilder();
    int size = 0;
    for (String area : areas.split(" ", -1)) {
      text.append(++size).append(' ').append(area).append(".00 1.00\n");
    }
    Path sizes = Files.writeString(folder.resolve("lutdefs.txt"), text);
    run("read_lut " + sizes + "; dch -f; " + mapper + "; mfs2").succeeded();
    assertThat(Files.readAllLines(output).stream().filter(line -> line.startsWith(".names")))
        .map(line -> line.split(" ", -1).length - 2)
        .contains(widest)
        .allMatch(inputs -> inputs <= widest);
    Run.of("cec", input, output).succeeded();
  }

  @Test
  void oneProcessServesScriptAfterScriptFromStandardInput() throws IOException {
    String done = "echo \"YOSYS_ABC_DONE\"\n";
    Path first = script("first", "read_lib -w \"" + LIBERTY + "\"; &nf", done);
    Path second = script("second", "if -K 4", done);
    String lines = "empty\nsource " + first + "\nempty\nsource " + second + "\nquit\nread none\n";
    Run run = Run.piping(lines, "abc", "-s").succeeded();
    assertThat(run.out().lines().filter(line -> line.equals("YOSYS_ABC_DONE"))).hasSize(2);
    assertThat(run.out()).startsWith("abc 01> empty\nabc 01> source ").contains("LUTs ");
    assertThat(output).content().doesNotContain(".gate");
  }

  @Test
  void settingsOfTheLibraryAreSaidNotToBeHonoured() throws IOException {
    Run run = run("read_lib -X MUX2 -G 250 -S 20 -w \"" + LIBERTY + "\"; &nf").succeeded();
    assertThat(run.out()).contains("not honoured: read_lib -G, read_lib -S (");
  }

  @Test
  void whatCannotBeServedIsRefusedAndNothingIsWritten() throws IOException {
    run("&write output.aig").wasRefusedWith("abc.script:2: ", "&read must come first");
    run("cover").wasRefusedWith("-sop");
    run("read_scl merged.scl").wasRefusedWith("delete merged.scl", "TMPDIR");
    run("strash").wasRefusedWith("nothing to map to");
    run("if").wasRefusedWith("size of a LUT");
    run("read_library " + GENLIB + "; map -D soon").wasRefusedWith("-D needs a number");
    run("source " + folder.resolve("abc.script")).wasRefusedWith("16 deep");
    Run.of("abc", "-c", "write_scl \"" + output + "\"").wasRefusedWith("Liberty");
    Run.of("abc", "-f", folder.resolve("none")).wasRefusedWith("none: no such file");
    assertThat(output).doesNotExist();
  }

  @Test
  void flipFlopsComeBackWithTheirInitialValues() throws IOException {
    String latches = ".latch a p 0\n.latch a q 1\n.latch a r 2\n";
    Files.writeString(input, ".model netlist\n.inputs a\n.outputs p q r\n" + latches + ".end\n");
    assertThat(run("scorr; dretime; if -K 4").succeeded().out())
        .contains("flip-flops 3, each with its initial value; none was merged or moved");
    assertThat(output).content().contains(latches);
  }

  @Test
  void aScriptThatWritesNothingIsToldSo() throws IOException {
    String commands = "read \"" + input + "\"; if -K 4; write_verilog out.v";
    assertThat(Run.of("abc", "-c", commands).succeeded().err()).contains("nothing was written");
    assertThat(run("if -K 4").succeeded().err()).isEmpty();
  }

  @Test
  void theEnvironmentSetsTheEffort() {
    assertThat(Settings.from(Map.of()).effort()).isEqualTo(Effort.DEFAULT);
    assertThat(Settings.from(Map.of("GATESMITH_EFFORT", "Fast")).effort()).isEqualTo(Effort.FAST);
    assertThatThrownBy(() -> Settings.from(Map.of("GATESMITH_EFFORT", "high")))
        .hasMessage("GATESMITH_EFFORT: 'high' is not one of fast, default, max");
    assertThat(Settings.from(Map.of("GATESMITH_TIME", "2.5")).time())
        .contains(Duration.ofMillis(2500));
    assertThatThrownBy(() -> Settings.from(Map.of("GATESMITH_TIME", "-1")))
        .hasMessage("GATESMITH_TIME: '-1' is not a positive number of seconds");
  }

  @Test
  void theEnvironmentSetsTheEnginesTheModelAndTheSeed() {
    Settings settings =
        Settings.from(
            Map.of(
                "GATESMITH_TIME", "1",
                "GATESMITH_ENGINES", "Transformer, passes",
                "GATESMITH_MODEL", "my model.ckpt",
                "GATESMITH_SEED", "-7"));
    assertThat(settings.engines()).contains(Set.of(Engine.PASSES, Engine.TRANSFORMER));
    assertThat(settings.model()).contains(Path.of("my model.ckpt"));
    assertThat(settings.seed()).isEqualTo(-7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1  | passes, | "" | ""  | GATESMITH_ENGINES: '' is not one of passes, rewire
          1  | passes  | m  | ""  | GATESMITH_ENGINES leaves the transformer out
          "" | passes  | "" | ""  | need GATESMITH_TIME
          "" | ""      | "" | 1.5 | GATESMITH_SEED: '1.5' is not a whole number
          """)
  void settingsThatCannotBeHonouredAreRefused(
      String time, String engines, String model, String seed, String message) {
    var environment =
        Map.of(
            "GATESMITH_TIME", time,
            "GATESMITH_ENGINES", engines,
            "GATESMITH_MODEL", model,
            "GATESMITH_SEED", seed);
    assertThatThrownBy(() -> Settings.from(environment)).hasMessageContaining(message);
  }

  private JsonNode mapped(String mapper) throws IOException {
    run("read_library \"" + GENLIB + "\"; " + mapper).succeeded();
    return Run.of("stats", output, "--lib", GENLIB, "--json").succeeded().json();
  }

  private String constrained(Path library, String constraints, String commands) throws IOException {
    Path file = Files.writeString(folder.resolve("abc.constr"), constraints);
    String reads = "read_lib -w \"%s\"; read_constr -v \"%s\"; ".formatted(library, file);
    return run(reads + commands).succeeded().out();
  }

  private JsonNode stats(Path library, String flags) {
    Stream<Object> files = Stream.of("stats", output, "--lib", library);
    return Run.of(Stream.concat(files, Stream.of(flags.split(" "))).toArray()).succeeded().json();
  }

  private Run run(String commands) throws IOException {
    return Run.of("abc", "-s", "-f", script("abc.script", commands, ""));
  }

  private Path script(String name, String commands, String ending) throws IOException {
    String text = "read_blif \"%s\";\n%s;\nwrite_blif %s\n%s";
    return Files.writeString(folder.resolve(name), text.formatted(input, commands, output, ending));
  }
}
