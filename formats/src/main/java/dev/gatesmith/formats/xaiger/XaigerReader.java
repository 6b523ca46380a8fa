package dev.gatesmith.formats.xaiger;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.aiger.AigerReader;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads XAIGER. It skips the logic of white boxes, and any mapping that the file has. */
public final class XaigerReader {
  static final int VERSION = 1;

  private final Source source;
  private final Aig logic;
  private final List<Xaiger.Box> boxes = new ArrayList<>();
  private final List<Float> arrivals = new ArrayList<>();
  private final List<Integer> clockClasses = new ArrayList<>();
  private final List<Integer> initialValues = new ArrayList<>();
  private int primaryInputs = -1;

  private XaigerReader(Source source, Aig logic) {
    this.source = source;
    this.logic = logic;
  }

  public static Xaiger read(Source source) {
    AigerReader.Logic start = AigerReader.readLogic(source);
    var reader = new XaigerReader(source, start.graph());
    reader.readSections(ByteBuffer.wrap(source.bytes()).position(start.end()));
    return reader.content();
  }

  /** The sections end with the file, or at a comment, which starts with no lower-case letter. */
  private void readSections(ByteBuffer in) {
    if (!in.hasRemaining() || in.get() != 'c') {
      throw error("expected XAIGER's sections after the gates; this is plain AIGER");
    }
    if (in.hasRemaining() && in.get(in.position()) == '\n') {
      in.get();
    }
    while (in.hasRemaining() && Character.isLowerCase(in.get(in.position()))) {
      char letter = (char) in.get();
      try {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) {
          throw new BufferUnderflowException();
        }
        readSection(letter, in.slice(in.position(), length));
        in.position(in.position() + length);
      } catch (BufferUnderflowException e) {
        throw error("section '" + letter + "' is cut short");
      }
    }
  }

  private void readSection(char letter, ByteBuffer data) {
    switch (letter) {
      case 'h' -> readBoxes(data);
      case 'i' -> readArrivals(data.order(ByteOrder.nativeOrder()));
      case 'r' -> readCounted(data, clockClasses);
      case 's' -> readCounted(data, initialValues);
      default -> {}
    }
  }

  private void readBoxes(ByteBuffer data) {
    int version = data.getInt();
    if (version != VERSION) {
      throw error("section 'h' has version " + version + ", and only " + VERSION + " is known");
    }
    boolean fits = data.getInt() == logic.inputCount();
    fits &= data.getInt() == logic.outputCount();
    primaryInputs = data.getInt();
    long inputs = primaryInputs;
    long outputs = data.getInt();
    fits &= inputs >= 0 && outputs >= 0 && boxes.isEmpty();
    for (int left = data.getInt(); left > 0; left--) {
      var box = new Xaiger.Box(data.getInt(), data.getInt(), data.getInt(), data.getInt());
      fits &= box.inputs() >= 0 && box.outputs() >= 0;
      inputs += box.outputs();
      outputs += box.inputs();
      boxes.add(box);
    }
    if (!fits || inputs != logic.inputCount() || outputs != logic.outputCount()) {
      throw error("the ports and boxes of section 'h' do not add up to the logic's ports");
    }
  }

  private void readArrivals(ByteBuffer data) {
    while (data.hasRemaining()) {
      float arrival = data.getFloat();
      if (!Float.isFinite(arrival)) {
        throw error("section 'i' has the arrival time " + arrival);
      }
      arrivals.add(arrival);
    }
  }

  private static void readCounted(ByteBuffer data, List<Integer> values) {
    for (int left = data.getInt(); left > 0; left--) {
      values.add(data.getInt());
    }
  }

  private Xaiger content() {
    if (primaryInputs < 0) {
      throw error("there is no section 'h', which lists the ports and boxes");
    }
    if (arrivals.size() > primaryInputs) {
      throw error("section 'i' has more arrival times than there are inputs");
    }
    arrivals.addAll(Collections.nCopies(primaryInputs - arrivals.size(), 0f));
    if (clockClasses.size() > primaryInputs
        || (!initialValues.isEmpty() && initialValues.size() != clockClasses.size())) {
      throw error("the flip-flops of sections 'r' and 's' do not fit each other or the inputs");
    }
    return new Xaiger(logic, boxes, arrivals, clockClasses, initialValues);
  }

  private BadInputException error(String cause) {
    return BadInputException.in(source.name(), cause);
  }
}
