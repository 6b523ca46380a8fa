package dev.gatesmith.formats;

import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.ArrayList;
import java.util.function.Consumer;

/** Cuts a design down to what a format can hold, and says what is lost. */
final class Conversion {
  private final Format format;
  private final Consumer<String> notes;

  Conversion(Format format, Consumer<String> notes) {
    this.format = format;
    this.notes = notes;
  }

  /** The logic of the result differs from the design's only by the clocks that are dropped. */
  Design fit(Design design) {
    boolean needsOutput = format == Format.BENCH || format == Format.PLA || format == Format.TRUTH;
    // The tables turn next states into outputs, and BENCH does not.
    int outputs = format == Format.BENCH ? design.firstNextState() : design.firstClock();
    if (needsOutput && outputs == 0) {
      throw new BadInputException(format.title() + " cannot hold a circuit without outputs");
    }
    return switch (format) {
      case AIGER, ASCII_AIGER -> withoutClocks(design);
      case BLIF, VERILOG -> withoutProperties(design);
      case BENCH -> withoutProperties(withoutClocks(design));
      case PLA -> withoutLatches(withoutProperties(withoutClocks(design)));
      case TRUTH -> withoutNames(withoutLatches(withoutProperties(withoutClocks(design))));
      case DOT, GRAPHML -> {
        loseIf(!design.latches().isEmpty(), "the latches' resets and triggers");
        yield design;
      }
    };
  }

  private Design withoutClocks(Design design) {
    Design plain = design.withoutClocks();
    loseIf(
        !plain.latches().equals(design.latches()),
        "the latches' clocks and triggers: all run on one implicit clock");
    return plain;
  }

  /** Only AIGER has properties, and only it keeps comments. */
  private Design withoutProperties(Design design) {
    loseIf(!design.comments().stream().allMatch(String::isBlank), "the comments");
    if (design.properties().isEmpty()) {
      return design;
    }
    loseIf(true, "the properties: they become ordinary outputs");
    Boundary given = design.boundary();
    var outputs = new ArrayList<>(given.outputs());
    outputs.addAll(design.logicOutputNames().subList(outputs.size(), design.firstNextState()));
    var boundary = Boundary.combinational(given.inputs(), outputs).withLatches(given.latches());
    return new Design(design.name(), design.logic(), boundary);
  }

  private Design withoutLatches(Design design) {
    if (design.latches().isEmpty()) {
      return design;
    }
    loseIf(true, "the latches: each becomes an input, and its next state an output");
    var boundary = Boundary.combinational(design.logicInputNames(), design.logicOutputNames());
    return new Design(design.name(), design.logic(), boundary);
  }

  private Design withoutNames(Design design) {
    var unnamed = Boundary.unnamed(design.inputCount(), design.outputCount());
    loseIf(!design.boundary().equals(unnamed), "the names of the ports");
    return design;
  }

  private void loseIf(boolean present, String what) {
    if (present) {
      notes.accept(format.title() + " loses " + what);
    }
  }
}
