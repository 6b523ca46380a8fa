package dev.gatesmith.formats.blif;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.BuiltInCell;
import dev.gatesmith.formats.nets.LinkOptions;
import dev.gatesmith.formats.nets.ModuleStack;
import dev.gatesmith.formats.nets.NetGraph;
import dev.gatesmith.formats.nets.Netlist;
import dev.gatesmith.formats.nets.SmallFunctions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads BLIF files, and links their models into one design. */
public final class BlifReader {
  private final Source source;
  private final LinkOptions linking;
  private final Map<String, BlifModel> ownModels;
  private final Map<String, BlifModel> models;
  private final SmallFunctions functions = new SmallFunctions();
  private final Map<String, Pins> linked = new HashMap<>();
  private final ModuleStack moduleStack;

  /** The wire of each port of a model. */
  private record Pins(Map<String, Integer> inputs, Map<String, Integer> outputs) {}

  private BlifReader(Source input, List<Source> moduleFiles, LinkOptions linking) {
    this.linking = linking;
    var files = new ArrayList<>(List.of(input));
    files.addAll(moduleFiles);
    List<Source> numbered = numberConsecutively(files);
    source = numbered.get(0);
    ownModels = new BlifParser(source, input.stem(), linking).parse();
    models = new LinkedHashMap<>(ownModels);
    for (int i = 1; i < files.size(); i++) {
      new BlifParser(numbered.get(i), files.get(i).stem(), linking)
          .parse()
          .values()
          .forEach(this::addFromModuleFile);
    }
    moduleStack = new ModuleStack(source);
  }

  /** The models of {@code moduleFiles} are the top only if they are named as such. */
  public static Netlist read(Source source, List<Source> moduleFiles, LinkOptions linking) {
    var reader = new BlifReader(source, moduleFiles, linking);
    BlifModel top = linking.chosenTop(reader.models, source).orElseGet(reader::findTop);
    reader.link(top, top.line);
    return top.nets.toNetlist(top.name, top.inputs, top.outputs, linking.undriven());
  }

  /** Numbers each file's lines on from those of the one before. All share the first's notes. */
  private static List<Source> numberConsecutively(List<Source> files) {
    if (files.size() == 1) {
      return files;
    }
    var byFirstLine = new TreeMap<Integer, Source>();
    IntFunction<String> places =
        line -> {
          Map.Entry<Integer, Source> file = Objects.requireNonNull(byFirstLine.floorEntry(line));
          return file.getValue().place(line - file.getKey() + 1);
        };
    var numbered = new ArrayList<Source>();
    int line = 1;
    for (Source file : files) {
      byFirstLine.put(line, file);
      numbered.add(files.get(0).rewritten(file.bytes(), line++, places));
      for (byte c : file.bytes()) {
        line += c == '\n' ? 1 : 0;
      }
    }
    return numbered;
  }

  /** The input's own model hides one of the same name, unless it is only a black box. */
  private void addFromModuleFile(BlifModel model) {
    BlifModel known = models.get(model.name);
    if (known == null || known.blackBox) {
      models.put(model.name, model);
    } else if (!model.blackBox && !known.equals(ownModels.get(model.name))) {
      throw source.error(
          model.line,
          "model "
              + Source.quote(model.name)
              + " is defined twice; the other is at "
              + source.place(known.line));
    }
  }

  /** The first model that no other uses. In a well-formed file that is the first of all. */
  private BlifModel findTop() {
    var unused = new LinkedHashMap<>(ownModels);
    ownModels.values().forEach(model -> model.uses.forEach(use -> unused.remove(use.model())));
    unused.values().removeIf(model -> model.blackBox);
    BlifModel top = (unused.isEmpty() ? ownModels : unused).values().iterator().next();
    if (unused.size() > 1) {
      source.note("read the model " + Source.quote(top.name) + "; --top chooses another");
    }
    return top;
  }

  private void link(BlifModel model, int line) {
    moduleStack.enter(model.name, line);
    var counts = new HashMap<String, Integer>();
    for (BlifModel.Use use : model.uses) {
      BlifModel inner = models.get(use.model());
      model.graph.setLine(use.line());
      if (use.model().equals(BuiltInCell.LUT)) {
        model.addLut(use, functions);
        continue;
      }
      String name = use.model() + "_" + (counts.merge(use.model(), 1, Integer::sum) - 1);
      if (inner == null || inner.blackBox) {
        addCell(model, use, inner, use.parameters().getOrDefault(BlifModel.NAME, name));
      } else {
        addInstance(model, use, inner, name);
      }
    }
    model.completePorts();
    moduleStack.leave();
  }

  /** A cell of the library comes before a black box of its name. */
  private void addCell(BlifModel model, BlifModel.Use use, @Nullable BlifModel stub, String name) {
    Optional<KeptCell> kept =
        stub == null || linking.hasCell(stub.name)
            ? linking.keptCell(use.model(), use.pins(), source)
            : Optional.of(stub.asStub());
    if (kept.isPresent()) {
      model.addKept(use, kept.get(), name);
    } else {
      model.addCell(use, linking.cell(use.model(), source, use.line()));
    }
  }

  private void addInstance(BlifModel model, BlifModel.Use use, BlifModel inner, String name) {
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

  private static Map<String, Integer> byName(BlifModel model, IntList wires) {
    var map = new HashMap<String, Integer>();
    for (int i = 0; i < wires.size(); i++) {
      map.put(model.nets.name(wires.get(i)), wires.get(i));
    }
    return map;
  }
}
