package dev.gatesmith.formats.blif;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.formats.nets.NameRules;
import dev.gatesmith.formats.nets.NetNames;
import dev.gatesmith.formats.nets.NetlistBody;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Writes a tunable netlist as hierarchical BLIF, which any reader takes for the source's function.
 * The first model has the design's ports, latches and fixed LUTs, and instances of these, whose
 * names start with its own:
 *
 * <ul>
 *   <li>{@code _tuning}, from the parameters {@code p0...} to the configuration bits {@code c0...};
 *   <li>{@code _tlutK}, with inputs {@code i0...}, a bit {@code c} for each minterm, and {@code o};
 *   <li>{@code _tconN}, with sources {@code i0...}, a switch {@code c} for each, and {@code o}.
 * </ul>
 */
public final class TunableBlifWriter {
  static final String HEADING = "# Gatesmith tunable netlist, format ";
  static final int FORMAT = 1;
  static final String TUNING = "_tuning";
  static final String LUT = "_tlut";
  static final String CONNECTIONS = "_tcon";

  private static final int PINS_PER_LINE = 8;

  private final TunableNetlist netlist;
  private final String name;
  private final Sink out;
  private final TreeMap<String, TunableNetlist.Element> models = new TreeMap<>();
  private int pinsOnLine;

  private TunableBlifWriter(TunableNetlist netlist, String name, Sink out) {
    this.netlist = netlist;
    this.name = name;
    this.out = out;
  }

  /** Takes a design without properties, and writes the netlist in place of its logic. */
  public static void write(
      Design design, TunableNetlist netlist, Sink out, Consumer<String> notes) {
    var writer = new TunableBlifWriter(netlist, NameRules.word(design.name(), ""), out);
    out.put(HEADING).number(FORMAT).put('\n');
    writer.writeTop(design, notes);
    writer.writeTuning(notes);
    writer.models.forEach(writer::writeModel);
  }

  private void writeTop(Design design, Consumer<String> notes) {
    // Nets are named by the number of gates and by the outputs, whatever the gates compute.
    List<GateNetlist.Gate> gates = new ArrayList<>();
    netlist.elements().forEach(any -> gates.add(new GateNetlist.Lut(new long[1], new int[0])));
    var shape = new GateNetlist(netlist.inputCount(), gates, netlist.outputs());
    BlifWriter top = BlifWriter.begin(new NetlistBody(design, Optional.of(shape)), out, notes);
    instantiateTuning(top.nets());
    int node = netlist.inputCount() + 1;
    for (TunableNetlist.Element element : netlist.elements()) {
      if (element instanceof TunableNetlist.FixedLut fixed) {
        top.lut(fixed.words(), fixed.fanins().stream().mapToInt(Integer::intValue).toArray(), node);
      } else {
        instantiate(element, node, top.nets());
      }
      node++;
    }
    top.end();
  }

  private void instantiateTuning(NetNames nets) {
    beginInstance(name + TUNING);
    for (int i = 0; i < netlist.parameters().size(); i++) {
      nets.put(pin("p" + i), netlist.parameters().get(i) + 1);
    }
    int node = netlist.inputCount() + 1;
    int output = 0;
    for (TunableNetlist.Element element : netlist.elements()) {
      for (int bit = 0; bit < element.bitCount(); bit++) {
        nets.putNumbered(pin("c" + output++), node).put("_c").number(bit);
      }
      node++;
    }
    out.put('\n');
  }

  private void instantiate(TunableNetlist.Element element, int node, NetNames nets) {
    String model = name + (element.isLut() ? LUT : CONNECTIONS) + element.fanins().size();
    models.putIfAbsent(model, element);
    beginInstance(model);
    for (int i = 0; i < element.fanins().size(); i++) {
      nets.put(pin("i" + i), element.fanins().get(i) + 1);
    }
    for (int bit = 0; bit < element.bitCount(); bit++) {
      nets.putNumbered(pin("c" + bit), node).put("_c").number(bit);
    }
    nets.put(pin("o"), node).put('\n');
  }

  private void beginInstance(String model) {
    out.put(".subckt ").put(model);
    pinsOnLine = 0;
  }

  private Sink pin(String pin) {
    boolean breaks = pinsOnLine > 0 && pinsOnLine % PINS_PER_LINE == 0;
    pinsOnLine++;
    return out.put(breaks ? " \\\n " : " ").put(pin).put('=');
  }

  private void writeTuning(Consumer<String> notes) {
    var ports =
        Boundary.combinational(
            numbered("p", netlist.parameters().size()),
            numbered("c", netlist.tuning().outputCount()));
    var tuning = new Design(name + TUNING, netlist.tuning(), ports);
    BlifWriter.write(new NetlistBody(tuning, Optional.empty()), out.put('\n'), notes);
  }

  /** A LUT is a tree of multiplexers, since Yosys reads no {@code .names} of over 12 inputs. */
  private void writeModel(String model, TunableNetlist.Element element) {
    int inputs = element.fanins().size();
    var gates = new AigBuilder(inputs + element.bitCount());
    int[] pins = Arrays.copyOf(gates.inputs(), inputs);
    int[] bits = Arrays.copyOfRange(gates.inputs(), inputs, gates.inputCount());
    gates.addOutput(element.build(gates, pins, bits));
    var names = new ArrayList<>(numbered("i", inputs));
    names.addAll(numbered("c", bits.length));
    var design = new Design(model, gates.build(), Boundary.combinational(names, List.of("o")));
    BlifWriter.write(new NetlistBody(design, Optional.empty()), out.put('\n'), note -> {});
  }

  static List<String> numbered(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
  }
}
