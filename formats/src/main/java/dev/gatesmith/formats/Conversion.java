package dev.gatesmith.formats;

import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptParts;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.function.Consumer;

/** Reduces a design to what a format can hold, and says what is lost. */
final class Conversion {
  private final Format format;
  private final Consumer<String> notes;

  Conversion(Format format, Consumer<String> notes) {
    this.format = format;
    this.notes = notes;
  }

  /**
   * The logic of the result differs from the design's only where clocks or asynchronous resets go.
   */
  Design fit(Design given) {
    Design design = format == Format.VERILOG ? given : withoutKeptParts(given);
    boolean needsOutput = format == Format.BENCH || format == Format.PLA || format == Format.TRUTH;
    // PLA and truth tables write next states as outputs, and BENCH does not.
    int outputs = format == Format.BENCH ? design.firstNextState() : design.firstClock();
    if (needsOutput && outputs == 0) {
      throw new BadInputException(format.title() + " cannot hold a circuit without outputs");
    }
    return switch (format) {
      case AIGER, ASCII_AIGER -> withoutClocks(design);
      case BLIF, VERILOG -> withoutProperties(design);
      case BENCH -> withoutProperties(withoutClocks(design));
      case PLA, EQN, BRISTOL -> withoutLatches(withoutProperties(withoutClocks(design)));
      case TRUTH -> withoutNames(withoutLatches(withoutProperties(withoutClocks(design))));
      case DOT, GRAPHML -> {
        loseIf(!design.latches().isEmpty(), "the latches' resets and triggers");
        yield design;
      }
    };
  }

  /** BLIF holds instances, but no supplies. */
  private Design withoutKeptParts(Design design) {
    KeptParts kept = design.boundary().kept();
    loseIf(!kept.inoutPorts().isEmpty(), "the direction of the inout ports: they become inputs");
    if (format == Format.BLIF) {
      loseIf(!kept.passiveNets().isEmpty(), "the connections of supply and inout pins");
      loseIf(
          kept.instances().stream().anyMatch(instance -> !instance.parameters().isEmpty()),
          "the parameters of black boxes");
      return design;
    }
    loseIf(!kept.instances().isEmpty(), "the black boxes: each of their pins becomes a port");
    return design.withoutKeptParts();
  }

  private Design withoutClocks(Design design) {
    loseIf(
        design.hasAsyncControls(),
        "the asynchronous resets: each forces its latch's output at once, but is stored only at a clock edge");
    Design synchronous = design.withoutAsyncControls();
    Design plain = synchronous.withoutClocks();
    loseIf(
        !plain.latches().equals(synchronous.latches()),
        "the latches' clocks and triggers: all run on one implicit clock");
    return plain;
  }

  /** Only AIGER has properties, and only it keeps comments. */
  private Design withoutProperties(Design design) {
    loseIf(!design.comments().stream().allMatch(String::isBlank), "the comments");
    loseIf(!design.properties().isEmpty(), "the properties: they become ordinary outputs");
    return design.withPropertiesAsOutputs();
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
