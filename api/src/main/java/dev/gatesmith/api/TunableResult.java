package dev.gatesmith.api;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.search.mapping.lut.LutFlow;
import dev.gatesmith.search.mapping.lut.TunableFlow;
import dev.gatesmith.verify.equivalence.Verdict;
import java.util.List;

/**
 * A netlist of tunable LUTs and connections with its tuning functions, proved equal to its source
 * for all values of the parameters. Immutable.
 */
public final class TunableResult {
  private final Design design;
  private final MapResult plain;
  private final TunableFlow.Result result;
  private final double requiredDepth;

  TunableResult(Circuit circuit, MapOptions options, TunableOptions tunable, RunOptions run) {
    if (options.library != null || options.cover != MapOptions.Cover.DAG) {
      throw GatesmithException.badInput("parameters need LUTs and the dag cover");
    }
    design = circuit.design();
    requiredDepth = options.required.orElse(Double.POSITIVE_INFINITY);
    var flow =
        new TunableFlow(
            new LutFlow(Mapping.settings(options), options.lutInputs),
            ParameterPorts.inputsOf(circuit, tunable.parameters),
            tunable.tunable == TunableOptions.Tunable.ALL);
    Budget budget = run.startBudget();
    plain = Mapping.of(circuit, options.withBufferedOutputs(false).withoutResynthesis(), run);
    result = flow.map(design, plain.gates(), budget, run.workers());
    String subject = circuit.source() + ": the tunable netlist";
    if (result.verdict() instanceof Verdict.Different) {
      throw GatesmithException.fault(subject + " differs from its source");
    }
    if (result.verdict() instanceof Verdict.Undecided) {
      throw new GatesmithException(
          GatesmithException.Kind.UNDECIDED, subject + " is withheld: it has no proof", null);
    }
  }

  /** The bits of all parameters. */
  public int parameterCount() {
    return netlist().parameters().size();
  }

  /** Fixed and tunable LUTs together. */
  public int lutCount() {
    return netlist().lutCount();
  }

  /** The LUTs whose truth tables depend on the parameters. */
  public int tunableLutCount() {
    return netlist().tunableLutCount();
  }

  /** The connections from a source to a sink that the parameters switch. */
  public int tunableConnectionCount() {
    return netlist().connectionCount();
  }

  /** The LUTs on the longest path. */
  public int depth() {
    return netlist().depth();
  }

  /** The AND gates of the tuning functions. */
  public int tuningGateCount() {
    return netlist().tuning().gateCount();
  }

  /** True if no depth was required. */
  public boolean meetsRequiredTime() {
    return depth() <= requiredDepth;
  }

  /** What the same options give if the parameters are ordinary inputs. */
  public NetlistFigures plain() {
    return plain.figures();
  }

  /** Always a proof. */
  public Check check() {
    String switches = tunableConnectionCount() > 0 ? ", with never two switches on at a sink" : "";
    return new Checked(Check.Level.PROVED, "proved for all values of the parameters" + switches);
  }

  /** What a user should know about the result. */
  public List<String> notes() {
    return result.lacksConnections()
        ? List.of(
            "only the LUTs are tunable: the search for connections ran out of BDD nodes or time")
        : List.of();
  }

  CheckedBytes encode(String name, RunOptions run) {
    CheckedBytes.Encoder encoder = out -> CircuitFiles.write(design, netlist(), out);
    return run.isProofRequired()
        ? new CheckedBytes(encoder, CircuitFormat.BLIF, ReadOptions.defaults(), name, run)
        : new CheckedBytes(encoder, name, check());
  }

  private TunableNetlist netlist() {
    return result.netlist();
  }
}
