package dev.gatesmith.api;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.Format;
import dev.gatesmith.formats.Written;
import dev.gatesmith.formats.blif.TunableBlif;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The file of a {@link TunableResult}, read once and then specialized for any number of values.
 * Immutable. Each method reports failure as a {@link GatesmithException}.
 *
 * <pre>{@code
 * TunableDesign design = TunableDesign.read(Path.of("rotator.blif"));
 * design.specialize(Map.of("amount", BigInteger.TWO), Path.of("by2.blif"), RunOptions.defaults());
 * }</pre>
 */
public final class TunableDesign {
  private final String source;
  private final TunableBlif netlist;
  private final Design flat;

  private TunableDesign(Source text) {
    source = text.name();
    var blif = dev.gatesmith.formats.ReadOptions.DEFAULT.withFormat(Format.BLIF);
    netlist = new TunableBlif(text, model -> CircuitFiles.read(text, blif.withTop(model)).design());
    flat = CircuitFiles.read(text, blif.withTop(netlist.name())).design();
  }

  /** Refuses a file that is no tunable netlist. */
  public static TunableDesign read(Path file) {
    return GatesmithException.translating(
        () -> new TunableDesign(Source.read(file, Limits.DEFAULT)));
  }

  /** The name of each parameter bit. The bits of a bus rise in weight. */
  public List<String> parameters() {
    return GatesmithException.translating(netlist::parameters);
  }

  /**
   * Writes an ordinary LUT netlist as BLIF, without the parameters' ports. It is read back and
   * checked against the tunable netlist at these values before the file is replaced.
   *
   * @param values for each bus or single bit; a negative one is taken in two's complement
   */
  public WriteResult specialize(Map<String, BigInteger> values, Path file, RunOptions run) {
    return GatesmithException.translating(() -> encode(values, file.toString(), run).saveTo(file));
  }

  /** The same to a stream, which is left open. Messages call it {@code name}. */
  public WriteResult specialize(
      Map<String, BigInteger> values, OutputStream out, String name, RunOptions run) {
    return GatesmithException.translating(() -> encode(values, name, run).saveTo(out));
  }

  private CheckedBytes encode(Map<String, BigInteger> values, String name, RunOptions run) {
    BitSet ones = ParameterPorts.valuesOf(netlist.parameters(), values, source);
    Aig expected = withParametersTied(ones);
    byte[] bytes = netlist.specialize(ones);
    CheckedBytes.Encoder encoder =
        out -> {
          out.write(bytes);
          return new Written(expected, List.of());
        };
    try {
      return new CheckedBytes(encoder, CircuitFormat.BLIF, ReadOptions.defaults(), name, run);
    } catch (GatesmithException e) {
      if (e.kind() != GatesmithException.Kind.INTERNAL_FAULT) {
        throw e;
      }
      String cause = "its LUTs or connections are not as map wrote them (" + e.getMessage() + ")";
      throw BadInputException.in(source, cause);
    }
  }

  private Aig withParametersTied(BitSet ones) {
    List<String> names = flat.boundary().inputs();
    var constants = new HashMap<String, Integer>();
    for (String parameter : netlist.parameters()) {
      int value = ones.get(constants.size()) ? Literal.TRUE : Literal.FALSE;
      if (constants.put(parameter, value) != null) {
        throw BadInputException.in(source, Source.quote(parameter) + " is a parameter twice");
      }
    }
    if (names.stream().filter(constants::containsKey).count() != constants.size()) {
      throw BadInputException.in(source, "the tuning circuit reads a net that is no input");
    }
    int[] inputs = new int[flat.logic().inputCount()];
    var builder = new AigBuilder(inputs.length - constants.size());
    for (int i = 0, kept = 0; i < inputs.length; i++) {
      Integer constant = i < names.size() ? constants.get(names.get(i)) : null;
      inputs[i] = constant == null ? builder.input(kept++) : constant;
    }
    builder.addOutputs(builder.append(flat.logic(), inputs));
    return builder.build();
  }
}
