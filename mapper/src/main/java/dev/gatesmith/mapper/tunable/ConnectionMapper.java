package dev.gatesmith.mapper.tunable;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.bdd.Bdd;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.circuit.run.Budget;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Moves logic from tunable LUTs into the routing. A LUT becomes tunable connections (TCONs) if each
 * of its specializations is a constant or one signal. A LUT is merged into its fanouts if each of
 * their specializations still reads at most K signals, which TCONs then bring to the pins; the
 * paper calls that a TLC. Neither step adds a LUT or a level.
 *
 * <pre>{@code
 * TunableNetlist routed = ConnectionMapper.map(luts, 4, budget).orElse(luts);
 * }</pre>
 */
public final class ConnectionMapper {
  private final FunctionNetwork network;
  private final TunableFunctions functions;
  private final int maxInputs;
  private final int[] levels;

  private ConnectionMapper(FunctionNetwork network, int maxInputs) {
    this.network = network;
    this.maxInputs = maxInputs;
    functions = network.functions();
    levels = new int[network.signalCount()];
  }

  /** Takes a netlist without connections. Empty if the BDDs outgrow their limit or the budget. */
  public static Optional<TunableNetlist> map(TunableNetlist luts, int maxInputs, Budget budget) {
    try {
      var network = new FunctionNetwork(luts, budget);
      new ConnectionMapper(network, maxInputs).run(luts.inputCount());
      return Optional.of(new ConnectionExtraction(network, maxInputs).netlist());
    } catch (Bdd.Exhausted e) {
      return Optional.empty();
    }
  }

  private void run(int firstElement) {
    for (int signal = firstElement; signal < levels.length; signal++) {
      if (network.isEditable(signal) && reduceToOneSignal(signal)) {
        removeInversions(signal);
      }
    }
    for (int signal = firstElement; signal < levels.length; signal++) {
      if (network.isEditable(signal) && !network.isLut(signal)) {
        absorbSources(signal);
      }
      levels[signal] = latest(network.fanins(signal)) + (network.isLut(signal) ? 1 : 0);
      if (network.isEditable(signal) && network.isLut(signal)) {
        mergeIntoFanouts(signal);
      }
    }
  }

  /**
   * Whether each specialization reads at most one signal, or can be made to. The OR of an AND-OR
   * multiplexer shows that only once it is known when each of its fanins is 0.
   */
  private boolean reduceToOneSignal(int signal) {
    int given = network.function(signal);
    for (int widest = 0; widest <= 1 && functions.width(network.function(signal)) > 1; widest++) {
      int resolved = withFaninsResolved(given, widest);
      if (functions.isSmall(resolved) && functions.width(resolved) <= 1) {
        network.set(signal, resolved);
      }
    }
    return functions.width(network.function(signal)) <= 1;
  }

  /** A wire cannot invert, so a multiplexer's inversions move to the LUTs before or after it. */
  private void removeInversions(int signal) {
    if (network.isLut(signal)
        && !network.drivesOutput(signal)
        && functions.isConnection(Literal.not(network.function(signal)))) {
      network.invert(signal);
    }
    for (int source : network.fanins(signal)) {
      List<Integer> cases = functions.specializations(network.function(signal));
      if (!cases.contains(functions.variable(source)) && mayInvert(source)) {
        network.invert(source);
      }
    }
    if (network.isLut(signal)) {
      mergeIntoFanouts(signal);
    }
  }

  private boolean mayInvert(int lut) {
    return network.isEditable(lut)
        && network.isLut(lut)
        && !network.drivesOutput(lut)
        && network.fanouts(lut).stream().allMatch(network::isLut);
  }

  /**
   * Connections that choose among several LUTs become one LUT, if it is no later than they were.
   */
  private void absorbSources(int sink) {
    int function = network.function(sink);
    int absorbed = 0;
    for (int source : network.fanins(sink)) {
      if (network.isEditable(source)
          && network.isLut(source)
          && !network.drivesOutput(source)
          && network.fanouts(source).size() == 1) {
        int merged = functions.compose(function, source, network.function(source));
        if (fits(merged)) {
          function = merged;
          absorbed++;
        }
      }
    }
    if (absorbed > 1 && latest(functions.support(function)) < latest(network.fanins(sink))) {
      network.set(sink, function);
    }
  }

  /** Does nothing unless every fanout can take the LUT in, and no connection becomes a LUT. */
  private void mergeIntoFanouts(int lut) {
    if (network.drivesOutput(lut)) {
      return;
    }
    var merged = new TreeMap<Integer, Integer>();
    for (int fanout : network.fanouts(lut)) {
      if (!network.isEditable(fanout)) {
        return;
      }
      int function = functions.compose(network.function(fanout), lut, network.function(lut));
      function = fits(function) ? function : withFaninsResolved(function, 1);
      if (!fits(function) || !(network.isLut(fanout) || functions.isConnection(function))) {
        return;
      }
      merged.put(fanout, function);
    }
    // From the last fanout back, since a change can free an earlier one.
    merged.descendingMap().forEach((fanout, function) -> network.set(fanout, function));
  }

  /** Substitutes those specializations of the fanins that read at most {@code widest} signals. */
  private int withFaninsResolved(int function, int widest) {
    int resolved = function;
    for (int fanin : functions.support(function)) {
      if (network.isEditable(fanin) && functions.isSmall(resolved)) {
        int own = functions.variable(fanin);
        int value =
            functions.replace(
                network.function(fanin), f -> functions.support(f).size() <= widest ? f : own);
        resolved = value == own ? resolved : functions.compose(resolved, fanin, value);
      }
    }
    return resolved;
  }

  private boolean fits(int function) {
    return functions.isSmall(function) && functions.width(function) <= maxInputs;
  }

  private int latest(Iterable<Integer> signals) {
    int latest = 0;
    for (int signal : signals) {
      latest = Math.max(latest, levels[signal]);
    }
    return latest;
  }
}
