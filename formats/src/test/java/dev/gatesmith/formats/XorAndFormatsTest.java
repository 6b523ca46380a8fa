package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.Outside;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** EQN and Bristol Fashion. */
class XorAndFormatsTest {
  private static final Design EQN_ADDER = CircuitFiles.read(Texts.sample("eqn/adder.eqn"));
  private static final Design BRISTOL_ADDER =
      CircuitFiles.read(Texts.sample("bristol/adder.bristol"));

  @Test
  void bothSamplesAreFullAddersWithTheirXors() {
    assertThat(Texts.tables(EQN_ADDER)).isEqualTo("96 e8 aa 0");
    assertThat(Texts.tables(BRISTOL_ADDER)).isEqualTo("96 e8 ff");
    assertThat(BRISTOL_ADDER.boundary().inputs()).containsExactly("in0[0]", "in0[1]", "in1[0]");
    assertThat(Xag.of(EQN_ADDER.logic()).xorCount()).isEqualTo(2);
    assertThat(Xag.of(BRISTOL_ADDER.logic()).andCount()).isEqualTo(2);
  }

  @Test
  void eqnHasOneGateAStatementOverPlainNames() throws IOException {
    String name = "[\\w\\[\\]]+";
    String gate = "!?N|N \\* N|\\((N) \\* !(N)\\) \\+ \\(!\\1 \\* \\2\\)".replace("N", name);
    assertThat(Texts.text(EQN_ADDER, Format.EQN).lines().skip(2))
        .allMatch(line -> line.matches(name + " = (?:" + gate + ");"));
  }

  @Test
  void bristolFashionKeepsItsWordsAndUsesThreeKindsOfGate() throws IOException {
    String text = Texts.text(BRISTOL_ADDER, Format.BRISTOL);
    assertThat(text.lines().skip(1).limit(3)).containsExactly("2 2 1", "2 2 1", "");
    assertThat(text.lines().skip(4)).allMatch(line -> line.matches("2 1 .* (AND|XOR)|1 1 .* INV"));
    assertThat(Texts.notes(BRISTOL_ADDER, Format.BRISTOL)).isEmpty();
    assertThat(Texts.notes(EQN_ADDER, Format.BRISTOL).toString()).contains("names of the ports");
  }

  @Test
  void aPortNamedLikeAKeywordOfEqnIsRenamed() throws IOException {
    Design design =
        Texts.read("x.bench", "INPUT(1)\\nINPUT(a*b)\\nOUTPUT(true)\\ntrue = XOR(1, a*b)").design();
    Design again = Texts.through(design, Format.EQN);
    assertThat(again.boundary().inputs()).containsExactly("_1", "a_b");
    assertThat(Texts.tables(again)).isEqualTo("6");
  }

  @ParameterizedTest
  @EnumSource(names = {"EQN", "BRISTOL", "VERILOG", "BLIF"})
  void aWrittenFileHasTheSameFunctionAndEveryXor(Format format) throws IOException {
    for (int seed = 0; seed < 30; seed++) {
      Design design = Design.of(TestCircuits.random(seed, 1 + seed % 6, 30, 6));
      var out = new ByteArrayOutputStream();
      CircuitFiles.writeWithXors(design, format, out);
      Design again = Texts.read("again", out.toByteArray(), ReadOptions.DEFAULT).design();
      assertThat(BruteForce.tables(again.logic())).isEqualTo(BruteForce.tables(design.logic()));
      assertThat(Xag.of(again.logic()).andCount()).isEqualTo(Xag.of(design.logic()).andCount());
      if (format == Format.VERILOG) {
        assertThat(out.toString(StandardCharsets.UTF_8).chars().filter(c -> c == '^'))
            .hasSize(Xag.of(design.logic()).xorCount());
      }
    }
  }

  @Test
  void aFormatWithoutXorsSaysSo() throws IOException {
    Written written =
        CircuitFiles.writeWithXors(EQN_ADDER, Format.AIGER, OutputStream.nullOutputStream());
    assertThat(written.notes().toString()).contains("loses the XOR gates");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x.eqn | INORDER = a;\\nOUTORDER = y;\\ny = a ^ a; | x.eqn:3: EQN has no '^'",
        "x.eqn | INORDER = a;\\nOUTORDER = y;\\ny = (a; | x.eqn:3: expected ')'",
        "x.eqn | INORDER = a;\\nOUTORDER = y;\\ny = a | found the end of the file",
        "x.eqn | INORDER = a;\\ny = a; | no OUTORDER",
        "x.eqn | INORDER = a;\\nOUTORDER = y;\\ny = a * y; | loop",
        "x.eqn | INORDER = a;\\nOUTORDER = a;\\na = 1; | x.eqn:3",
        "x.txt | 1 3\\n1 2\\n1 1\\n2 1 0 2 2 AND | x.txt:4: wire 2 is read before",
        "x.txt | 1 3\\n1 2\\n1 1\\n2 1 0 1 3 AND | x.txt:4: wire 3 is beyond",
        "x.txt | 1 3\\n1 2\\n1 1\\n2 1 0 1 2 OR | unknown gate",
        "x.txt | 2 3\\n1 2\\n1 1\\n2 1 0 1 2 AND | cut short before gate 2 of 2",
        "x.txt | 0 3\\n1 2\\n1 1 | no gate drives the output wire 2",
        "x.txt | 1 3\\n1 1 1\\n2 1 0 1 2 AND | older format",
        "x.txt | 1 999999999\\n1 2\\n1 1 | x.txt:1"
      })
  void badInputIsRefusedWithItsCause(String name, String text, String message) {
    Texts.assertRefused(name, text).hasMessageContaining(message);
  }

  @Test
  void bracketsAreLimited() {
    String opening = "INORDER = a; OUTORDER = y; y = ";
    assertThat(
            Texts.tables(
                Texts.read("x.eqn", opening + "(".repeat(1000) + "a" + ")".repeat(1000) + ";")
                    .design()))
        .isEqualTo("2");
    Texts.assertRefused("x.eqn", opening + "(".repeat(100_000)).hasMessageContaining("brackets");
  }

  @Test
  @Tag("external")
  void abcReadsOurEqnAndWeReadItsOwn(@TempDir Path folder) throws IOException {
    Design design = Design.of(TestCircuits.random(3, 8, 80, 6));
    Files.write(folder.resolve("ours.eqn"), Texts.bytes(design, Format.EQN));
    Outside.abc(folder, "read_eqn ours.eqn; strash; dc2; if -K 4; write_eqn theirs.eqn");
    assertThat(Texts.tables(CircuitFiles.read(folder.resolve("theirs.eqn"))))
        .isEqualTo(Texts.tables(design));
  }
}
