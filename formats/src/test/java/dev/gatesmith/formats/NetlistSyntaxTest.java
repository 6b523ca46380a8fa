package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What place-and-route and synthesis tools write around their cells. */
class NetlistSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          module m(.p({a, b}), .r(y)); input a, b; output y; assign y = a & !b; endmodule | 4
          module m(.p(a[0]), .q(a[1]), .a({y, z})); input [1:0] a; output y, z; assign {y, z} = a; endmodule | a c
          module m(input a, b, output y); n u(.p({a, b}), .y(y)); endmodule module n(.p({c, d}), y); input c, d; output y; assign y = c & !d; endmodule | 2
          module nand2(Y, A, B); output Y; input A, B; endmodule module m(input a, b, output y); nand2 g(y, a, b); endmodule | 7
          module unused(input a, output y); endmodule module m(input a, b, output y); TAP t(); FILL f(.VPWR(p)); nand2 g(.A(a), .B(b), .Y(y)); endmodule | 7
          module m(inout a, output y); assign y = !a; endmodule | 1
          """)
  void portExpressionsStubsAndPhysicalCellsKeepTheFunction(String text, String tables) {
    assertThat(Texts.tables(read("a.v", text))).isEqualTo(tables);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          module m(.p({a, y})); input a; output y; assign y = a; endmodule | all inputs or all outputs
          module m(.p(a), .q(a), y); input a; output y; assign y = a; endmodule | two drivers
          module m({a, b}); input a, b; endmodule | needs a name
          module m(input a, inout y); assign y = a; endmodule | 'y' is driven within the module
          module m(input a, output y); DIODE d(.A(a)); assign y = a; endmodule | unknown module 'DIODE'
          module m(input a, b, output y); nand2 g(.A(a), .B(b), .Y(y), .VDD(y)); endmodule | supply or inout pin
          module m(input a, output [1:0] y); n u(a, y); endmodule module n(input p, output q); endmodule | drives 1 bits
          """)
  void whatHasNoMeaningAsLogicIsRefused(String text, String cause) {
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> read("a.v", text))
        .withMessageStartingWith("a.v:1: ")
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @EnumSource(names = {"BLIF", "VERILOG"})
  void thePinsOfABlackBoxAreCutPointsThatReadBack(Format format) throws IOException {
    Design design =
        read(
            "a.blif",
            """
            .model m
            .inputs a
            .outputs y
            .subckt hard p=n s=y
            .cname u
            .names a y n
            10 1
            .end
            .model hard
            .inputs p open
            .outputs s
            .blackbox
            .end
            """);
    Design again = Texts.through(design, format);

    assertThat(again.logicInputNames()).containsExactly("a", "u/s");
    assertThat(again.logicOutputNames()).containsExactly("y", "u/p");
    assertThat(again.portInputCount()).isOne();
    assertThat(Texts.tables(again)).isEqualTo("c 2");
  }

  @Test
  void anInoutPortIsWrittenAsItWasDeclared() throws IOException {
    Design design = read("a.v", "module m(inout VDD, input a, output y); assign y = a; endmodule");
    assertThat(Texts.through(design, Format.VERILOG).boundary().kept().inoutPorts())
        .containsExactly("VDD");
  }

  private static Design read(String name, String text) {
    ReadOptions options = ReadOptions.DEFAULT.withCells(TestCells::find);
    return Texts.read(name, text.getBytes(StandardCharsets.UTF_8), options).design();
  }
}
