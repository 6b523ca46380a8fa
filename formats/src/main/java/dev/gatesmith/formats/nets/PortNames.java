package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.UniqueNames;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** Legal, distinct names for the inputs of a design's logic and for its primary outputs. */
public final class PortNames {
  private final String[] inputs;
  private final String[] outputs;

  /** The outputs that are the same net as an input or latch of the same name. */
  private final BitSet direct = new BitSet();

  private final UniqueNames taken;

  public PortNames(Body body, Spelling spelling, Consumer<String> notes) {
    Design design = body.design();
    List<String> wishes = new ArrayList<>(design.logicInputNames());
    wishes.addAll(design.logicOutputNames().subList(0, design.outputCount()));
    int inputCount = design.logic().inputCount();
    int firstShared = spelling.inputMayBeOutput() ? 0 : design.inputCount();
    var skipped = new BitSet();
    for (int output = 0; output < design.outputCount(); output++) {
      int input = Literal.node(body.output(output)) - 1;
      if (!Literal.isNegated(body.output(output))
          && input >= firstShared
          && input < inputCount
          && wishes.get(input).equals(wishes.get(inputCount + output))) {
        direct.set(output);
        skipped.set(inputCount + output);
      }
    }
    taken = new UniqueNames(wishes.size());
    String[] names = choose(wishes, skipped, spelling);
    inputs = Arrays.copyOf(names, inputCount);
    outputs = Arrays.copyOfRange(names, inputCount, names.length);
    direct.stream().forEach(o -> outputs[o] = inputs[Literal.node(body.output(o)) - 1]);
    noteRenamed(design, spelling, notes);
  }

  /** The live names of the primary inputs, then the latches. */
  public String[] inputs() {
    return inputs;
  }

  /** The live names of the primary outputs. */
  public String[] outputs() {
    return outputs;
  }

  public boolean isDirect(int output) {
    return direct.get(output);
  }

  /** Holds these names, and gives out others. */
  public UniqueNames taken() {
    return taken;
  }

  /** Names that can stay go first, so that no mended name displaces one. */
  private String[] choose(List<String> wishes, BitSet skipped, Spelling spelling) {
    String[] names = new String[wishes.size()];
    for (int i = 0; i < names.length; i++) {
      String wish = wishes.get(i);
      if (skipped.get(i) || (spelling.legal().apply(wish).equals(wish) && taken.reserve(wish))) {
        names[i] = wish;
      }
    }
    for (int i = 0; i < names.length; i++) {
      if (names[i] == null) {
        names[i] = taken.take(spelling.legal().apply(wishes.get(i)));
      }
    }
    return names;
  }

  private void noteRenamed(Design design, Spelling spelling, Consumer<String> notes) {
    List<String> given = new ArrayList<>(design.boundary().inputs());
    design.latches().forEach(latch -> given.add(latch.name()));
    given.addAll(design.boundary().outputs());
    var changes = new ArrayList<String>();
    for (int i = 0; i < given.size(); i++) {
      String name = i < inputs.length ? inputs[i] : outputs[i - inputs.length];
      if (!given.get(i).isEmpty() && !given.get(i).equals(name)) {
        changes.add(Source.quote(given.get(i)) + " to " + Source.quote(name));
      }
    }
    if (!changes.isEmpty()) {
      notes.accept("renamed for " + spelling.format() + ": " + Source.abridge(changes, ", "));
    }
  }
}
