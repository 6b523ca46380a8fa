package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertCommandTest {
  private static final String AND = "aag 3 2 0 1 1\n2\n4\n6\n6 2 4\n";
  private static final Path ADDER = Run.EXAMPLES.resolve("full_adder.blif");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"aig", "aag", "blif", "v", "bench", "pla", "truth", "BLIF.gz"})
  void theExtensionPicksAFormatThatKeepsTheFunction(String extension) {
    Aig source = TestCircuits.random(3, 6, 60, 4);
    Path out = folder.resolve("out." + extension);
    Run run = Run.of("convert", Run.save(source, folder.resolve("in.aig")), "-o", out).succeeded();
    assertThat(run.out()).contains("read back and proved");
    assertThat(BruteForce.tables(Run.load(out))).isEqualTo(BruteForce.tables(source));
  }

  @Test
  void aDrawingIsNotCalledChecked() {
    Run run = Run.of("convert", ADDER, "-o", folder.resolve("adder.dot"), "--json").succeeded();
    assertThat(run.json().get("check").asText()).isEqualTo("unchecked");
    assertThat(run.jsonKeys())
        .containsExactly("input", "output", "gates", "depth", "check", "notes");
  }

  @Test
  void aPipeCarriesOnlyTheCircuit() {
    Run blif = Run.piping(AND, "convert", "-", "-o", "-", "--format", "blif").succeeded();
    assertThat(blif.err()).contains("<stdin> -> <stdout>");
    assertThat(blif.out()).contains(".model").endsWith(".end\n");

    Path out = folder.resolve("and.truth");
    Run.piping(blif.out(), "convert", "-", "--format", "blif", "-o", out).succeeded();
    assertThat(out).hasContent("1000");
  }

  @Test
  void whatAFormatLosesIsToldEvenWhenQuiet() {
    Run run = Run.of("convert", ADDER, "-o", folder.resolve("adder.truth"), "--quiet").succeeded();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("note: ", "adder.truth", "names");
  }

  @Test
  void withSuppliesModulesToEachInputOfABatch() throws IOException {
    Path rtl = Files.createDirectory(folder.resolve("rtl"));
    String top = "module top(input a, b, output y); part u(%s, y); endmodule";
    Path one = Files.writeString(rtl.resolve("one.v"), top.formatted("a, b"));
    Path two = Files.writeString(folder.resolve("two.v"), top.formatted("b, a"));
    Files.writeString(
        rtl.resolve("part.v"), "module part(input p, q, output r); assign r = p & ~q; endmodule");
    Path out = folder.resolve("out");

    Run.of("stats", one).wasRefusedWith("unknown module 'part'", "--with");
    Run.of("convert", one, two, "--with", rtl, "-o", out, "--format", "truth").succeeded();
    assertThat(out.resolve("one.truth")).hasContent("0010");
    assertThat(out.resolve("two.truth")).hasContent("0100");
    Run.of("stats", one, "--with", folder.resolve("lost.v")).wasRefusedWith("lost.v: no such file");
  }

  @Test
  void undrivenAcceptsANetWithANote() {
    String blif = ".inputs a\n.outputs y\n.names a ghost y\n11 1\n.end\n";
    Run run =
        Run.piping(blif, "convert", "-", "-o", "-", "--format", "truth", "--undriven", "1")
            .succeeded();

    assertThat(run.out()).isEqualTo("10\n");
    assertThat(run.err()).contains("tied to 1: 'ghost'");
    Run.piping(blif, "stats", "-", "--undriven", "x").wasRefusedWith("not one of 0, 1, input");
  }

  @Test
  void optimizingAndMappingKeepAnAsynchronousReset() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("counter.v"),
            """
        module counter(input clk, rst_n, output reg [2:0] q);
          always @(negedge clk, negedge rst_n) if (!rst_n) q <= 4; else q <= q + 1;
        endmodule""");
    Path smaller = folder.resolve("smaller.v");
    Path luts = folder.resolve("luts.blif");
    Run.of("optimize", source, "-o", smaller, "--effort", "fast").succeeded();
    Run.of("map", smaller, "--lut", "4", "-o", luts, "--effort", "fast", "--verify", "full")
        .succeeded();

    assertThat(smaller).content().contains("always @(negedge C, posedge R) if (R) Q <= 1'b0;");
    assertThat(luts).content().contains("$_DFF_NP0_", "$_DFF_NP1_");
    assertThat(Run.of("cec", source, luts).succeeded().out()).contains("equivalent: proved");
  }

  @Test
  void topPicksAModule() {
    Path source = Run.EXAMPLES.resolve("crc32.v");
    Path out = folder.resolve("bit.aig");
    Run.of("convert", source, "--top", "crc32_bit", "-o", out).succeeded();
    assertThat(Run.load(out).inputCount()).isEqualTo(33);
    Run.of("convert", source, "--top", "absent", "-o", out).wasRefusedWith("absent");
  }

  @Test
  void badInputLeavesTheOutputAsItWas() throws IOException {
    Path out = Files.writeString(folder.resolve("out.aig"), "precious");
    Path cut = Files.writeString(folder.resolve("cut.aag"), AND.substring(0, AND.length() - 4));
    Run.of("convert", cut, "-o", out).wasRefusedWith("cut.aag:5: ");
    Run.of("convert", folder.resolve("gone.v"), "-o", out).wasRefusedWith("gone.v: no such file");
    assertThat(out).hasContent("precious");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out.aig", "cut.aag");
  }

  @Test
  void anOutputThatCannotWorkIsRefusedBeforeTheInputIsRead() {
    Path gone = folder.resolve("gone.aig");
    Run.of("convert", gone, "-o", folder.resolve("no/x.aig")).wasRefusedWith("does not exist");
    Run.of("convert", gone, "-o", folder.resolve("x.txt")).wasRefusedWith("names no format");
    Run.of("convert", gone, "-o", "-").wasRefusedWith("needs --format");
    Run.of("convert", gone, "-o", "").wasRefusedWith("empty");
    Run.of("convert", gone, "-o", folder.resolve("x.v"), "--format", "blif")
        .wasRefusedWith("contradicts");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aChainAMillionGatesDeepConverts() {
    Path chain = Run.save(TestCircuits.chain(3, 1_000_000), folder.resolve("chain.aig"));
    Run run = Run.of("convert", chain, "-o", folder.resolve("chain.aag"), "--json").succeeded();
    assertThat(run.json().get("depth").asInt()).isEqualTo(1_000_000);
  }
}
