package dev.gatesmith.approx.accelerator.data;

import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.word.Interval;
import java.util.List;

/** The pixels that a filter reads for one output, which go row by row to its first inputs. */
public record Window(int width, int height) {
  static final int MAX_PIXEL_BITS = 16;

  public int size() {
    return width * height;
  }

  @Override
  public String toString() {
    return width + "x" + height;
  }

  /** The range of a pixel at the design's inputs. Refuses inputs that cannot take this window. */
  Interval pixelRange(String design, List<Port> inputs) {
    if (inputs.size() < size()) {
      throw BadInputException.in(
          design,
          "a window of %s needs %s inputs, but there are %s"
              .formatted(this, size(), inputs.size()));
    }
    Port first = inputs.get(0);
    for (Port input : inputs.subList(0, size())) {
      if (input.width() != first.width()
          || input.signed() != first.signed()
          || input.width() > MAX_PIXEL_BITS) {
        throw BadInputException.in(
            design,
            ("the first %s inputs take the window's pixels, so they must be alike and of at most %s"
                    + " bits; see %s")
                .formatted(
                    size(),
                    MAX_PIXEL_BITS,
                    input.equals(first) ? first.name() : first.name() + " and " + input.name()));
      }
    }
    return Interval.ofWidth(first.width(), first.signed());
  }
}
