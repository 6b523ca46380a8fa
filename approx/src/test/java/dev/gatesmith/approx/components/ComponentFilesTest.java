package dev.gatesmith.approx.components;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.formats.ReadOptions;
import dev.gatesmith.verify.error.Metric;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComponentFilesTest {
  private final List<String> notes = new ArrayList<>();
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "add4u, '', 4, 4, 5, +",
    "add4se, signed, 4, 4, 5, +",
    "add3x5se, signed, 3, 5, 6, +",
    "sub4u, '', 4, 4, 5, -",
    "sub4se, signed, 4, 4, 5, -",
    "mul2u, '', 2, 2, 4, *",
    "mul2s, signed, 2, 2, 4, *",
    "mul4s, signed, 4, 4, 8, *",
    "mul5x3u, '', 5, 3, 8, *"
  })
  void verilogsOperatorIsRecognisedAndIsItsKindsExactFunction(
      String kind, String sign, int widthA, int widthB, int outputs, String operator)
      throws IOException {
    write("part.v", module(sign, widthA, widthB, outputs, "x " + operator + " y"));
    Component component = measure(readOne());
    assertThat(component.kind()).hasToString(kind).isEqualTo(ComponentKind.parse(kind));
    assertThat(component.isExact()).isTrue();
  }

  @Test
  void aLowerPartOrAdderHasItsKnownErrorsAndKeepsItsLicence() throws IOException {
    write(
        "deep/er/loa.v",
        "/***\n * Free to use.\n ***/\n// MAE = 99\n"
            + module("", 8, 8, 9, "{{1'b0, x[7:2]} + y[7:2], x[1:0] | y[1:0]}"));
    Component component = measure(readOne());
    // The error is x[1:0] & y[1:0], whose bits are each set a quarter of the time.
    assertThat(component.error(Metric.MED)).isEqualTo(0.75);
    assertThat(component.worstCaseLimit()).isEqualTo(3);
    assertThat(component.circuit().comments()).containsExactly("Free to use.", "MAE = 99");
  }

  @Test
  void anAdderTooWideToEnumerateStillHasExactFigures() throws IOException {
    write("loa.v", module("", 32, 32, 33, "{{1'b0, x[31:20]} + y[31:20], x[19:0] | y[19:0]}"));
    Component component = measure(readOne());
    assertThat(component.error(Metric.WCE)).isEqualTo((1 << 20) - 1);
    assertThat(component.worstCaseLimit()).isEqualTo((1 << 20) - 1);
    assertThat(component.error(Metric.MED)).isEqualTo(((1 << 20) - 1) / 4.0);
  }

  @Test
  void interleavedScalarPortsAreGroupedByTheirNames() throws IOException {
    write(
        "flat.v",
        """
        module flat(input a1, b1, a0, b0, output s2, s1, s0);
          assign {s2, s1, s0} = {a1, a0} + {b1, b0};
        endmodule
        """);
    assertThat(measure(readOne()).isExact()).isTrue();
  }

  @Test
  void theFunctionOverrulesTheName() throws IOException {
    write("mul4u_wrong.v", module("signed", 4, 4, 8, "x * y"));
    assertThat(readOne().kind()).hasToString("mul4s");
    assertThat(notes).singleElement().asString().endsWith("mul4s, though its name says mul4u");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mul4u", "mul4s"})
  void theNameDecidesForAConstant(String kind) throws IOException {
    write(kind + "_zero.v", module("", 4, 4, 8, "0"));
    assertThat(readOne().kind()).hasToString(kind);
  }

  @ParameterizedTest
  @CsvSource({
    "mul4u/p.v, '', 5, x + y, 'not of the kind mul4u, which has operands of 4 and 4 bits and 8'",
    "mul4u/p.v, '', 8, x + y, its function is that of add4u",
    "mul4u/p.v, signed, 8, x * y, its function is that of mul4s",
    "mul4u/p.v, '', 8, ~(x * y), its mean error is above that of the constant 0",
    "p.v, '', 4, x + y, it has operands of 4 and 4 bits and 4 outputs",
    "p.v, '', 8, x + y, 'that of add4u, which has 5 outputs, but it has 8'",
    "p.v, '', 8, '{x ^ y, x}', it is near none of their functions"
  })
  void whatIsNotOfItsKindIsRefusedWithFileLineAndCause(
      String name, String sign, int outputs, String value, String cause) throws IOException {
    write(name, "// A comment\n\n" + module(sign, 4, 4, outputs, value));
    assertThatThrownBy(this::readOne)
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve(name) + ":3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aFolderWithoutCircuitsIsRefused() throws IOException {
    write("notes.txt", "nothing");
    write(".hidden/part.v", module("", 4, 4, 5, "x + y"));
    assertThatThrownBy(this::readOne).hasMessageContaining("no file in this folder");
  }

  @ParameterizedTest
  @ValueSource(strings = {"add8s", "mul8se", "mul1u", "add33u", "div8u", "mul8", ""})
  void otherNamesAreNoKinds(String name) {
    assertThatThrownBy(() -> ComponentKind.parse(name)).hasMessageContaining("is no kind");
  }

  private static String module(String sign, int widthA, int widthB, int outputs, String value) {
    return "module part(input %s [%s:0] x, input %s [%s:0] y, output [%s:0] z);\n"
            .formatted(sign, widthA - 1, sign, widthB - 1, outputs - 1)
        + "  assign z = "
        + value
        + ";\nendmodule\n";
  }

  private void write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private ComponentCircuit readOne() {
    List<ComponentCircuit> all =
        ComponentFiles.read(List.of(folder), ReadOptions.DEFAULT, notes::add);
    assertThat(all).hasSize(1);
    return all.get(0);
  }

  private static Component measure(ComponentCircuit circuit) {
    return new ComponentMeter(null, Optional.empty()).measure(circuit);
  }
}
