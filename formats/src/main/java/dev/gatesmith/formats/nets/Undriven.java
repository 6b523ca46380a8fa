package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.List;

/** What a reader makes of a net that reaches an output or a latch, and that nothing drives. */
public enum Undriven {
  REFUSE,
  ZERO,
  ONE,
  /** A new primary input, after the file's own. */
  INPUT;

  /** The error under {@link #REFUSE}; {@code what} is like "net 'x'". */
  public static BadInputException refusal(Source source, int line, String what) {
    return source.error(line, what + " is undriven; --undriven 0, 1 or input accepts that");
  }

  /** Tells the user which nets were accepted. Their names come quoted. */
  public void note(Source source, List<String> nets) {
    String outcome = this == INPUT ? "made an input" : this == ONE ? "tied to 1" : "tied to 0";
    source.note("undriven, and " + outcome + ": " + Source.abridge(nets, ", "));
  }
}
