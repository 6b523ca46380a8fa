package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.run.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/**
 * The modules that stand for latches in the Verilog that Gatesmith writes. The reader takes a
 * module for one of these only if it has the very same tokens, so an edited one is never misread.
 */
final class LatchModules {
  /** Marks the input that was added to clock the latches which had no clock. */
  static final String CLOCK_ATTRIBUTE = "gatesmith_implicit_clock";

  static final List<Latch.Trigger> TRIGGERS =
      List.of(
          Latch.Trigger.RISING_EDGE,
          Latch.Trigger.FALLING_EDGE,
          Latch.Trigger.ACTIVE_HIGH,
          Latch.Trigger.ACTIVE_LOW);

  private LatchModules() {}

  /** The module's text from after its name to before {@code endmodule}. */
  static String body(Latch.Trigger trigger) {
    String event =
        switch (trigger) {
          case UNSPECIFIED, RISING_EDGE -> "@(posedge C)";
          case FALLING_EDGE -> "@(negedge C)";
          case ACTIVE_HIGH -> "@* if (C)";
          case ACTIVE_LOW -> "@* if (!C)";
          case ASYNCHRONOUS ->
              throw new BadInputException("Verilog cannot hold an asynchronous latch; write BLIF");
        };
    return " #(parameter INIT = 1'bx) (input C, input D, output reg Q);\n"
        + "  initial Q = INIT;\n"
        + ("  always " + event + " Q <= D;\n");
  }

  /** If the lexer is at the body of a latch module, moves it on to {@code endmodule}. */
  static Optional<Latch.Trigger> match(Lexer in) {
    int position = in.position();
    int line = in.line();
    for (int i = 0; i < TRIGGERS.size() && in.is("#"); i++) {
      byte[] text = body(TRIGGERS.get(i)).getBytes(StandardCharsets.US_ASCII);
      var model = new Lexer(in.source().rewritten(text, Integer::toString));
      while (model.kind() == in.kind()
          && model.kind() != Lexer.Kind.END
          && model.text().equals(in.text())) {
        model.advance();
        in.advance();
      }
      if (model.kind() == Lexer.Kind.END && in.is("endmodule")) {
        return Optional.of(TRIGGERS.get(i));
      }
      in.seek(position, line);
    }
    return Optional.empty();
  }
}
