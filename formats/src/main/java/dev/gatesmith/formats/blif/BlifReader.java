package dev.gatesmith.formats.blif;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.Descent;
import dev.gatesmith.formats.nets.Linking;
import dev.gatesmith.formats.nets.NetGraph;
import dev.gatesmith.formats.nets.Netlist;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a BLIF file, and links its models into one design. */
public final class BlifReader {
  private final Source source;
  private final Linking linking;
  private final Map<String, Model> models;
  private final Map<String, Pins> linked = new HashMap<>();
  private final Descent descent;

  /** The wire of each port of a model. */
  private record Pins(Map<String, Integer> inputs, Map<String, Integer> outputs) {}

  private BlifReader(Source source, Linking linking) {
    this.source = source;
    this.linking = linking;
    models = new BlifParser(source, linking).parse();
    descent = new Descent(source);
  }

  public static Netlist read(Source source, Linking linking) {
    var reader = new BlifReader(source, linking);
    Model top = linking.chosenTop(reader.models, source).orElseGet(reader::findTop);
    reader.link(top, top.line);
    return top.nets.toNetlist(top.name, top.inputs, top.outputs);
  }

  /** The first model that no other uses. In a well-formed file that is the first of all. */
  private Model findTop() {
    var unused = new LinkedHashMap<>(models);
    models.values().forEach(model -> model.uses.forEach(use -> unused.remove(use.model())));
    unused.values().removeIf(model -> model.blackBox);
    Model top = (unused.isEmpty() ? models : unused).values().iterator().next();
    if (unused.size() > 1) {
      source.note("read the model " + Source.quote(top.name) + "; --top chooses another");
    }
    return top;
  }

  private void link(Model model, int line) {
    descent.enter(model.name, line);
    var counts = new HashMap<String, Integer>();
    for (Model.Use use : model.uses) {
      Model inner = models.get(use.model());
      model.graph.setLine(use.line());
      if (inner == null || inner.blackBox) {
        model.addCell(use, linking.cell(use.model(), source, use.line()));
      } else {
        int number = counts.merge(inner.name, 1, Integer::sum) - 1;
        addInstance(model, use, inner, inner.name + "_" + number);
      }
    }
    model.completePorts();
    descent.leave();
  }

  private void addInstance(Model model, Model.Use use, Model inner, String name) {
    Pins pins = linked.get(inner.name);
    if (pins == null) {
      link(inner, use.line());
      pins = new Pins(byName(inner, inner.inputs), byName(inner, inner.outputs));
      linked.put(inner.name, pins);
    }
    NetGraph.Instance instance = model.graph.instantiate(inner.graph, name);
    var open = new HashMap<>(pins.inputs());
    for (int i = 0; i < use.pins().size(); i++) {
      String pin = use.pins().get(i);
      Integer input = open.remove(pin);
      Integer output = pins.outputs().get(pin);
      if (input != null) {
        instance.connectInput(input, Literal.of(use.wires().get(i)));
        model.read.set(use.wires().get(i));
      } else if (output != null) {
        instance.connectOutput(output, use.wires().get(i));
      } else {
        boolean twice = pins.inputs().containsKey(pin);
        throw model.badPin(use, pin, twice ? " is connected twice" : " does not exist");
      }
    }
    open.values().forEach(input -> instance.connectInput(input, Literal.NONE));
  }

  private static Map<String, Integer> byName(Model model, IntList wires) {
    var map = new HashMap<String, Integer>();
    for (int i = 0; i < wires.size(); i++) {
      map.put(model.nets.name(wires.get(i)), wires.get(i));
    }
    return map;
  }
}
