package dev.gatesmith.formats.blif;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.circuit.text.Source;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * A file from {@link TunableBlifWriter}, which can be specialized. That rewrites its first model
 * line by line, so all names, latches and fixed LUTs stay as they are.
 */
public final class TunableBlif {
  private static final int MAX_LUT_INPUTS = 8;

  /** A line of the first model. */
  private record Statement(int line, List<String> words) {}

  private final Source source;
  private final List<Statement> statements = new ArrayList<>();
  private final String name;
  private final Design tuning;
  private final Statement tuningInstance;

  /**
   * Reads the first model's lines.
   *
   * @param modelReader reads a model of the file by its name
   */
  public TunableBlif(Source source, Function<String, Design> modelReader) {
    this.source = source;
    requireHeading();
    var lines = new Lines(source, "");
    while (lines.next() && !lines.is(0, ".end")) {
      statements.add(new Statement(lines.line(), lines.words(0)));
    }
    List<String> first = statements.isEmpty() ? List.of() : statements.get(0).words();
    if (first.size() != 2 || !first.get(0).equals(".model")) {
      throw source.error(2, "expected .model and a name");
    }
    name = first.get(1);
    tuningInstance =
        statements.stream()
            .filter(statement -> modelOf(statement).equals(TunableBlifWriter.TUNING))
            .findFirst()
            .orElseThrow(() -> source.error(2, "the first model has no tuning circuit"));
    tuning = modelReader.apply(name + TunableBlifWriter.TUNING);
  }

  /** The name of the first model. */
  public String name() {
    return name;
  }

  /** The inputs that are parameters; the bits of a bus are in rising order of weight. */
  public List<String> parameters() {
    return nets(tuningInstance, tuning.boundary().inputs());
  }

  /** An ordinary LUT netlist as BLIF, without the parameters' ports. */
  public byte[] specialize(BitSet values) {
    var bytes = new ByteArrayOutputStream();
    var out = new Sink(bytes);
    Map<String, Boolean> bits = configuration(values);
    var parameters = new HashSet<>(parameters());
    for (Statement statement : statements) {
      String model = modelOf(statement);
      List<String> words = statement.words();
      if (words.get(0).equals(".names")) {
        requireNoParameter(statement, parameters);
      }
      if (model.matches(TunableBlifWriter.LUT + "[0-" + MAX_LUT_INPUTS + "]")) {
        writeLut(statement, sizeOf(model), bits, out);
      } else if (model.matches(TunableBlifWriter.CONNECTIONS + "\\d{1,6}")) {
        writeConnection(statement, sizeOf(model), bits, out);
      } else if (words.get(0).equals(".inputs")) {
        putLine(words.stream().filter(word -> !parameters.contains(word)).toList(), out);
      } else if (!model.equals(TunableBlifWriter.TUNING)) {
        putLine(words, out);
      }
    }
    out.put(".end\n").flush();
    return bytes.toByteArray();
  }

  private void requireNoParameter(Statement lut, Set<String> parameters) {
    for (String net : lut.words()) {
      if (parameters.contains(net)) {
        throw source.error(lut.line(), "the parameter " + Source.quote(net) + " is wired to a LUT");
      }
    }
  }

  private void requireHeading() {
    String start =
        source.text(0, Math.min(source.bytes().length, 80)).lines().findFirst().orElse("");
    if (!start.startsWith(TunableBlifWriter.HEADING)) {
      throw source.error(1, "this is not a tunable netlist; map --lut K --param PORT writes one");
    }
    String format = start.substring(TunableBlifWriter.HEADING.length()).strip();
    if (!format.equals(Integer.toString(TunableBlifWriter.FORMAT))) {
      throw source.error(1, "format " + Source.quote(format) + " needs a newer Gatesmith");
    }
  }

  /** The value of each net that the tuning circuit drives. */
  private Map<String, Boolean> configuration(BitSet values) {
    Aig logic = tuning.logic();
    var simulation = new Simulation(logic, 1);
    for (int input = 0; input < logic.inputCount(); input++) {
      simulation.setInput(input, 0, values.get(input) ? -1 : 0);
    }
    simulation.run();
    var bits = new HashMap<String, Boolean>();
    List<String> nets = nets(tuningInstance, tuning.boundary().outputs());
    for (int i = 0; i < nets.size(); i++) {
      bits.put(nets.get(i), simulation.word(logic.output(i), 0) != 0);
    }
    return bits;
  }

  /** Keeps every pin, also one that these values leave idle, so that the wiring never changes. */
  private void writeLut(Statement lut, int inputs, Map<String, Boolean> bits, Sink out) {
    var words = new ArrayList<>(List.of(".names"));
    words.addAll(nets(lut, TunableBlifWriter.numbered("i", inputs)));
    words.addAll(nets(lut, List.of("o")));
    putLine(words, out);
    BitSet ones = bitsOf(lut, 1 << inputs, bits);
    if (ones.isEmpty() && inputs > 0) {
      out.put("-".repeat(inputs)).put(" 0\n");
    }
    for (int minterm = ones.nextSetBit(0); minterm >= 0; minterm = ones.nextSetBit(minterm + 1)) {
      for (int pin = 0; pin < inputs; pin++) {
        out.put((minterm >> pin & 1) == 0 ? '0' : '1');
      }
      out.put(inputs == 0 ? "1\n" : " 1\n");
    }
  }

  private void writeConnection(Statement sink, int sources, Map<String, Boolean> bits, Sink out) {
    BitSet switches = bitsOf(sink, sources, bits);
    if (switches.cardinality() > 1) {
      throw source.error(sink.line(), "two switches of these connections are on at once");
    }
    var words = new ArrayList<>(List.of(".names"));
    words.addAll(
        nets(sink, switches.isEmpty() ? List.of("o") : List.of("i" + switches.nextSetBit(0), "o")));
    putLine(words, out);
    out.put(switches.isEmpty() ? "" : "1 1\n");
  }

  private BitSet bitsOf(Statement instance, int count, Map<String, Boolean> bits) {
    var ones = new BitSet();
    List<String> nets = nets(instance, TunableBlifWriter.numbered("c", count));
    for (int i = 0; i < count; i++) {
      Boolean value = bits.get(nets.get(i));
      if (value == null) {
        throw source.error(
            instance.line(), "the tuning circuit does not drive " + Source.quote(nets.get(i)));
      }
      ones.set(i, value);
    }
    return ones;
  }

  /** The net on each of some pins. */
  private List<String> nets(Statement instance, List<String> pins) {
    var nets = new HashMap<String, String>();
    for (String word : instance.words()) {
      int equals = word.indexOf('=');
      if (equals > 0) {
        nets.put(word.substring(0, equals), word.substring(equals + 1));
      }
    }
    var found = new ArrayList<String>();
    for (String pin : pins) {
      String net = nets.getOrDefault(pin, "");
      if (net.isEmpty()) {
        throw source.error(instance.line(), "pin " + Source.quote(pin) + " is not connected");
      }
      found.add(net);
    }
    return found;
  }

  /** For an instance of one of the file's own models, what follows the design's name. */
  private String modelOf(Statement statement) {
    List<String> words = statement.words();
    boolean isOwn = words.size() > 1 && words.get(0).equals(".subckt");
    return isOwn && words.get(1).startsWith(name) ? words.get(1).substring(name.length()) : "";
  }

  private static int sizeOf(String model) {
    return Integer.parseInt(model.replaceAll("\\D", ""));
  }

  private static void putLine(List<String> words, Sink out) {
    out.put(String.join(" ", words)).put('\n');
  }
}
