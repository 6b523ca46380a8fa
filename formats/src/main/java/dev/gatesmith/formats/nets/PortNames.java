package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.PassiveNet;
import dev.gatesmith.circuit.netlist.UniqueNames;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Legal, distinct names for the inputs of a design's logic, for its output ports and for its
 * instances.
 */
public final class PortNames {
  private final String[] inputs;
  private final String[] outputs;

  /** The outputs that are the same net as an input or latch of the same name. */
  private final BitSet direct = new BitSet();

  private final UniqueNames taken;
  private final List<String> instances = new ArrayList<>();
  private final Map<PassiveNet, String> passiveNets = new LinkedHashMap<>();

  public PortNames(NetlistBody body, NameRules rules, Consumer<String> notes) {
    Design design = body.design();
    List<String> requested = new ArrayList<>(design.logicInputNames());
    requested.addAll(design.logicOutputNames().subList(0, design.portOutputCount()));
    int inputCount = design.logic().inputCount();
    int firstShared = rules.inputMayBeOutput() ? 0 : design.portInputCount();
    var skipped = new BitSet();
    for (int output = 0; output < design.portOutputCount(); output++) {
      int input = Literal.node(body.output(output)) - 1;
      if (!Literal.isNegated(body.output(output))
          && input >= firstShared
          && input < inputCount
          && requested.get(input).equals(requested.get(inputCount + output))) {
        direct.set(output);
        skipped.set(inputCount + output);
      }
    }
    taken = new UniqueNames(requested.size());
    String[] names = choose(requested, skipped, rules);
    inputs = Arrays.copyOf(names, inputCount);
    outputs = Arrays.copyOfRange(names, inputCount, names.length);
    direct.stream().forEach(o -> outputs[o] = inputs[Literal.node(body.output(o)) - 1]);
    design.instances().forEach(each -> instances.add(taken.take(rules.legal().apply(each.name()))));
    for (PassiveNet net : design.boundary().kept().passiveNets()) {
      boolean isOwnNet = net.kind() != PassiveNet.Kind.PORT;
      passiveNets.put(net, isOwnNet ? taken.take(rules.legal().apply(net.name())) : net.name());
    }
    noteRenamed(design, rules, notes);
  }

  /** The name of each kept instance. */
  public List<String> instances() {
    return instances;
  }

  /** The name of each net on a supply or inout pin. */
  public Map<PassiveNet, String> passiveNets() {
    return passiveNets;
  }

  /** The names of the primary inputs, then the latches. A writer may change the array. */
  public String[] inputs() {
    return inputs;
  }

  /** The names of the output ports. A writer may change the array. */
  public String[] outputs() {
    return outputs;
  }

  public boolean isDirect(int output) {
    return direct.get(output);
  }

  /** The names in use, from which a writer can get further distinct ones. */
  public UniqueNames taken() {
    return taken;
  }

  /** Names that can stay go first, so that no renamed port takes one of them. */
  private String[] choose(List<String> requested, BitSet skipped, NameRules rules) {
    String[] names = new String[requested.size()];
    for (int i = 0; i < names.length; i++) {
      String name = requested.get(i);
      if (skipped.get(i) || (rules.legal().apply(name).equals(name) && taken.reserve(name))) {
        names[i] = name;
      }
    }
    for (int i = 0; i < names.length; i++) {
      if (names[i] == null) {
        names[i] = taken.take(rules.legal().apply(requested.get(i)));
      }
    }
    return names;
  }

  private void noteRenamed(Design design, NameRules rules, Consumer<String> notes) {
    List<String> given = new ArrayList<>(design.boundary().inputs());
    design.latches().forEach(latch -> given.add(latch.name()));
    given.addAll(design.boundary().outputs().subList(0, outputs.length));
    design.instances().forEach(instance -> given.add(instance.name()));
    var chosen = new ArrayList<>(Arrays.asList(inputs));
    chosen.addAll(Arrays.asList(outputs));
    chosen.addAll(instances);
    var changes = new ArrayList<String>();
    for (int i = 0; i < given.size(); i++) {
      String name = chosen.get(i);
      if (!given.get(i).isEmpty() && !given.get(i).equals(name)) {
        changes.add(Source.quote(given.get(i)) + " to " + Source.quote(name));
      }
    }
    if (!changes.isEmpty()) {
      notes.accept("renamed for " + rules.format() + ": " + Source.abridge(changes, ", "));
    }
  }
}
