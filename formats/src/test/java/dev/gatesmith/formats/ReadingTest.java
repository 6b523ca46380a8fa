package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.Latch.Reset;
import dev.gatesmith.circuit.netlist.Latch.Trigger;
import dev.gatesmith.fixtures.BruteForce;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          a.aag; aag 20 2 0 1 2\\n8\\n2\\n41\\n40 12 3\\n12 8 1\\n; d
          a.aag; aag 0 0 0 2 0\\n1\\n0; 1 0
          a.aig; aag 1 1 0 1 0\\n2\\n3\\nc\\nno symbols; 1
          a.blif; .model m\\n.inputs a\\n.inputs b\\n.outputs y\\n.names a b y\\n1- 0\\n-1 0\\n.end; 1
          a.blif; .model m\\n.inputs a b\\n.outputs y\\n.names a \\\\n b y # c \\\\n1\\\\n0 1\\n.end; 2
          a.blif; .inputs a\\n.outputs a z o f\\n.names z\\n.names o\\n1\\n.names f\\n0\\n.end; 2 0 3 0
          a.blif; .model m\\n.inputs a\\n.outputs y\\n.names a a y\\n10 1\\n.end; 0
          a.blif; .names a b t\\n11 1\\n.names t y\\n0 1\\n.end; 7
          a.blif; .model i\\n.inputs a\\n.outputs y\\n.names a y\\n0 1\\n.model t\\n.inputs p q\\n.outputs r\\n.subckt i y=r a=q\\n.end; 3
          a.blif; .inputs a\\n.outputs y\\n.conn a y\\n.conn nothing unused\\n.end; 2
          a.bench; Input(a)\\nINPUT(b)\\nINPUT(c)\\nOUTPUT(y)\\ny=XNOR(a,b,c); 69
          a.bench; INPUT(s)\\nINPUT(t)\\nINPUT(e)\\nOUTPUT(y)\\ny = MUX(s, t, e); d8
          a.bench; INPUT(a)\\nINPUT(b)\\nOUTPUT(y)\\nOUTPUT(z)\\ny = LUT 0x4 (b, a)\\nz = NAND(a, vdd); 2 5
          a.pla; .i 2\\n.o 2\\n.type f\\n1- 1-\\n-1 01\\n.e; a c
          a.pla; .i 2\\n.o 1\\n.type fr\\n11 1\\n00 0\\n.e; 8
          a.pla; .i 3\\n.o 2\\n1 2\\n0|4~\\n.end; a 0
          a.truth; 1\\n0; 1 0
          a.truth; 00000010\\n\\n11110000; 2 f0
          """)
  void readsTheFunctionThatTheFormatDefines(String name, String text, String tables) {
    assertThat(Texts.tables(Texts.read(name, text).design())).isEqualTo(tables);
  }

  @Test
  void aigerKeepsResetsPropertiesAndComments() throws IOException {
    Design design = CircuitFiles.read(Texts.sample("aig/properties.aag"));

    assertThat(design.latches())
        .containsExactly(Latch.of("busy", Reset.ONE), Latch.of("last", Reset.UNKNOWN));
    assertThat(design.logicOutputNames())
        .containsExactly(
            "grant",
            "clash",
            "running",
            "served[0]",
            "served[1]",
            "fair",
            "busy$next",
            "last$next");
    assertThat(Texts.tables(design)).isEqualTo("a0ff a0a0 3333 f0f0 ff 5f00 5f00 5555");
    for (Format format : List.of(Format.AIGER, Format.ASCII_AIGER)) {
      Design again = Texts.through(design, format);
      assertThat(again.boundary()).isEqualTo(design.boundary());
      assertThat(again.logic()).isEqualTo(design.logic());
      assertThat(again.comments()).containsExactly("A comment");
    }
  }

  @Test
  void inventedNamesGiveWayToTheFilesOwn() {
    Design design = Texts.read("a.aag", "aag 2 2 0 1 0\n2\n4\n2\ni1 pi0\n").design();

    assertThat(design.hasNames()).isFalse();
    assertThat(design.logicInputNames()).containsExactly("pi0_1", "pi0");
  }

  @Test
  void blifFlattensLatchesAndSaysWhatItLeavesOut() {
    Reading reading = CircuitFiles.read(Texts.sample("blif/counter.blif"), ReadOptions.DEFAULT);

    assertThat(reading.design().latches())
        .containsExactly(
            new Latch("q[1]", Reset.ONE, Trigger.FALLING_EDGE, true),
            new Latch("stage_0.q", Reset.ZERO, Trigger.RISING_EDGE, true));
    assertThat(Texts.tables(reading.design())).isEqualTo("ff00 f0f0 c000 3cf0 33cc aaaa aaaa");
    assertThat(String.join("\n", reading.notes())).contains("timing", ".exdc are not used");
  }

  @Test
  void topChoosesAModel() {
    var options = ReadOptions.DEFAULT.withTop("half");
    Path file = Texts.sample("blif/counter.blif");

    assertThat(Texts.tables(CircuitFiles.read(file, options).design())).isEqualTo("6 8");
    assertThatThrownBy(() -> CircuitFiles.read(file, options.withTop("whole")))
        .hasMessageContaining("no module 'whole'; the file has 'counter', 'stage', 'half'");
  }

  @Test
  void unusedDontCaresAndAMissingEndAreMentioned() {
    assertThat(CircuitFiles.read(Texts.sample("pla/segments.pla"), ReadOptions.DEFAULT).notes())
        .singleElement()
        .asString()
        .contains("don't-cares are not used");
    assertThat(Texts.read("a.blif", ".inputs a\n.outputs y\n.names a y\n1 1").notes())
        .singleElement()
        .asString()
        .contains("no .end");
  }

  @Test
  void listsOfMintermsBecomeFewGates() {
    var parity = new StringBuilder();
    var atLeastOne = new StringBuilder(".i 10\n.o 1\n");
    for (int minterm = 1023; minterm >= 0; minterm--) {
      parity.append(Integer.bitCount(minterm) % 2);
      atLeastOne.append(Integer.toBinaryString(1024 + minterm).substring(1));
      atLeastOne.append(minterm > 0 ? " 1\n" : " 0\n");
    }

    assertThat(Texts.read("a.truth", parity.toString()).design().logic().gateCount()).isEqualTo(27);
    assertThat(Texts.read("a.pla", atLeastOne + ".e").design().logic().gateCount()).isEqualTo(9);
  }

  @Test
  void aCoverMayBeAThousandInputsWide() {
    String names = IntStream.range(0, 1000).mapToObj(i -> " x" + i).collect(Collectors.joining());
    var text = new StringBuilder(".inputs" + names + "\n.outputs y\n.names" + names + " y\n");
    for (int i = 1; i < 1000; i++) {
      text.append("1" + "-".repeat(i - 1) + "0" + "-".repeat(999 - i) + " 1\n");
    }
    Aig logic = Texts.read("a.blif", text + ".end").design().logic();
    boolean[] inputs = new boolean[1000];
    Arrays.fill(inputs, true);

    assertThat(logic.gateCount()).isEqualTo(999);
    assertThat(BruteForce.evaluate(logic, inputs)).containsExactly(false);
    inputs[777] = false;
    assertThat(BruteForce.evaluate(logic, inputs)).containsExactly(true);
  }

  @Test
  void aPlaMayHaveATitleAndNamesOverSeveralLines() {
    Reading reading =
        Texts.read(
            "a.pla",
            "half adder\n.i 2\n.o 2\n.ilb\n a\n b\n.ob sum\ncarry\n01 10\n10 10\n11 01\n.e");

    assertThat(reading.design().boundary().inputs()).containsExactly("a", "b");
    assertThat(reading.design().boundary().outputs()).containsExactly("sum", "carry");
    assertThat(Texts.tables(reading.design())).isEqualTo("6 8");
    assertThat(reading.notes())
        .containsExactly("a.pla: the first line is taken for a title: 'half adder'");
  }
}
