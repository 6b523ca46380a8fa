package dev.gatesmith.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.formats.Written;
import java.io.ByteArrayInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckedTest {
  private static final RunOptions RUN = RunOptions.defaults();

  @Test
  void aProofThatDoesNotFitIsCalledSimulatedOrRefused() {
    Aig one = logic("p * q");
    Aig other = logic("q * p");
    Check check = Checked.against(one, other, "it", 100, RUN, Budget.unlimited());
    assertThat(check.level()).isEqualTo(Check.Level.SIMULATED);

    RunOptions strict = RUN.withProofRequired(true);
    assertThatExceptionOfType(GatesmithException.class)
        .isThrownBy(() -> Checked.against(one, other, "it", 100, strict, Budget.ofSeconds(0)))
        .extracting(GatesmithException::kind)
        .isEqualTo(GatesmithException.Kind.UNDECIDED);
  }

  @Test
  void aWrongResultIsCaughtEvenWithNoTimeLeft() {
    assertThatExceptionOfType(GatesmithException.class)
        .isThrownBy(
            () ->
                Checked.against(logic("p + q"), logic("p ^ q"), "it", 0, RUN, Budget.ofSeconds(0)))
        .extracting(GatesmithException::kind)
        .isEqualTo(GatesmithException.Kind.INTERNAL_FAULT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"assign y = p | q;", "assign y = ;"})
  void bytesThatDoNotReadBackAsTheCircuitAreNeverOffered(String body) {
    CheckedBytes.Encoder faulty =
        out -> {
          out.write(module(body));
          return new Written(logic("p & q"), List.of());
        };
    assertThatExceptionOfType(GatesmithException.class)
        .isThrownBy(
            () -> new CheckedBytes(faulty, CircuitFormat.VERILOG, ReadOptions.defaults(), "x", RUN))
        .extracting(GatesmithException::kind)
        .isEqualTo(GatesmithException.Kind.INTERNAL_FAULT);
  }

  private static Aig logic(String expression) {
    var text = new ByteArrayInputStream(module("assign y = " + expression + ";"));
    return Gatesmith.read(text, "m.v", ReadOptions.defaults()).design().logic();
  }

  private static byte[] module(String body) {
    return ("module m(input [23:0] p, input [23:0] q, output [47:0] y); " + body + " endmodule")
        .getBytes(UTF_8);
  }
}
