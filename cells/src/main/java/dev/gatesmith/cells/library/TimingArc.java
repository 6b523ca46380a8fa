package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one edge of an output pin follows another pin. Both tables are NLDM tables in picoseconds,
 * over the slew at {@code from} and the load on {@code to}. A pair of pins has an arc for each
 * output edge and each {@code when} condition.
 *
 * @param when the condition on the other pins as the file spells it, or empty
 * @param slew null if the library gives no output transition
 */
public record TimingArc(
    String from,
    String to,
    Kind kind,
    Sense sense,
    Edge outputEdge,
    String when,
    LookupTable delay,
    @Nullable LookupTable slew) {

  /** From Liberty's {@code timing_type}. */
  public enum Kind {
    COMBINATIONAL,
    RISING_CLOCK,
    FALLING_CLOCK,
    /** An asynchronous set or reset. */
    PRESET_OR_CLEAR,
    THREE_STATE
  }

  /** Liberty's {@code timing_sense}. */
  public enum Sense {
    POSITIVE_UNATE,
    NEGATIVE_UNATE,
    NON_UNATE;

    /** The same for a cell that stores a bit, by the names of its logic's inputs and outputs. */
    public static Sense of(Design behaviour, String from, String to) {
      List<String> inputs = behaviour.logicInputNames();
      return of(
          new Cell("", inputs, behaviour.logicOutputNames(), behaviour.logic(), Set.of()),
          from,
          to);
    }

    /** The unateness of a cell's output in one of its inputs. */
    public static Sense of(Cell logic, String from, String to) {
      int input = logic.inputPins().indexOf(from);
      int output = logic.outputPins().indexOf(to);
      if (input < 0 || output < 0) {
        return NON_UNATE;
      }
      long[] table = LibraryCell.table(logic.output(output));
      boolean rises = false;
      boolean falls = false;
      for (int minterm = 0; minterm < 1 << logic.inputPins().size(); minterm++) {
        int raised = minterm | 1 << input;
        long change = (table[raised >> 6] >>> raised & 1) - (table[minterm >> 6] >>> minterm & 1);
        rises |= change > 0;
        falls |= change < 0;
      }
      return rises == falls ? NON_UNATE : rises ? POSITIVE_UNATE : NEGATIVE_UNATE;
    }
  }

  /** Whether this edge at {@code from} can cause the arc's output edge. */
  public boolean isTriggeredBy(Edge inputEdge) {
    if (kind == Kind.RISING_CLOCK || kind == Kind.FALLING_CLOCK) {
      return (inputEdge == Edge.RISE) == (kind == Kind.RISING_CLOCK);
    }
    return sense == Sense.NON_UNATE || (inputEdge == outputEdge) == (sense == Sense.POSITIVE_UNATE);
  }
}
