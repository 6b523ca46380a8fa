package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.run.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The modules that stand for latches in the Verilog that Gatesmith writes. An instance of one that
 * has the very same tokens is read back as the latch that was written, with its name and its kind
 * of initial value. An edited module is elaborated like any other.
 */
final class LatchModules {
  /** Marks the input that was added to clock the latches which had no clock. */
  static final String CLOCK_ATTRIBUTE = "gatesmith_implicit_clock";

  /** In the order in which they are written. */
  static final List<Kind> KINDS = kinds();

  private LatchModules() {}

  /** What sets one module apart from the others. */
  record Kind(Latch.Trigger trigger, Latch.AsyncControls async) {
    static Kind of(Latch latch) {
      return switch (latch.trigger()) {
        case UNSPECIFIED -> new Kind(Latch.Trigger.RISING_EDGE, latch.async());
        case ASYNCHRONOUS ->
            throw new BadInputException("Verilog cannot hold an asynchronous latch; write BLIF");
        default -> new Kind(latch.trigger(), latch.async());
      };
    }

    /** The end of the module's name. */
    String suffix() {
      String controls = async == Latch.AsyncControls.NONE ? "" : "_" + async.name();
      return (trigger.name() + controls).toLowerCase(Locale.ROOT);
    }

    /** R is the asynchronous clear, and S the preset. */
    List<String> controlPins() {
      return List.of("R", "S").subList(async.hasClear() ? 0 : 1, async.hasPreset() ? 2 : 1);
    }

    List<String> pins() {
      return Stream.concat(Stream.of("C", "D", "Q"), controlPins().stream()).toList();
    }

    /** The module's text from after its name to before {@code endmodule}. */
    String body() {
      var ports = new StringBuilder("input C, input D, output reg Q");
      var edges =
          new StringBuilder(trigger == Latch.Trigger.FALLING_EDGE ? "negedge C" : "posedge C");
      var resets = new StringBuilder();
      for (String pin : controlPins()) {
        ports.append(", input ").append(pin);
        edges.append(", posedge ").append(pin);
        resets
            .append(" if (")
            .append(pin)
            .append(pin.equals("R") ? ") Q <= 1'b0; else" : ") Q <= 1'b1; else");
      }
      String level = trigger == Latch.Trigger.ACTIVE_LOW ? "@* if (!C)" : "@* if (C)";
      String event = trigger.isEdge() ? "@(" + edges + ")" + resets : level;
      return (" #(parameter INIT = 1'bx) (" + ports + ");\n")
          + "  initial Q = INIT;\n"
          + ("  always " + event + " Q <= D;\n");
    }
  }

  /**
   * Compares the tokens from the lexer's on with each kind's, and leaves the lexer where it was.
   */
  static Optional<Kind> match(Lexer in) {
    int position = in.position();
    int line = in.line();
    for (int i = 0; i < KINDS.size() && in.is("#"); i++) {
      byte[] text = KINDS.get(i).body().getBytes(StandardCharsets.US_ASCII);
      var model = new Lexer(in.source().rewritten(text, Integer::toString));
      while (model.kind() == in.kind()
          && model.kind() != Lexer.Kind.END
          && model.text().equals(in.text())) {
        model.advance();
        in.advance();
      }
      boolean matches = model.kind() == Lexer.Kind.END && in.is("endmodule");
      in.seek(position, line);
      if (matches) {
        return Optional.of(KINDS.get(i));
      }
    }
    return Optional.empty();
  }

  private static List<Kind> kinds() {
    var kinds = new ArrayList<Kind>();
    for (Latch.AsyncControls async : Latch.AsyncControls.values()) {
      kinds.add(new Kind(Latch.Trigger.RISING_EDGE, async));
      kinds.add(new Kind(Latch.Trigger.FALLING_EDGE, async));
    }
    kinds.add(new Kind(Latch.Trigger.ACTIVE_HIGH, Latch.AsyncControls.NONE));
    kinds.add(new Kind(Latch.Trigger.ACTIVE_LOW, Latch.AsyncControls.NONE));
    return List.copyOf(kinds);
  }
}
