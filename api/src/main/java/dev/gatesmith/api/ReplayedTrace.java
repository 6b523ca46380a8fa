package dev.gatesmith.api;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.formats.vcd.VcdWriter;
import dev.gatesmith.verify.error.Word;
import dev.gatesmith.verify.sequential.InputBus;
import dev.gatesmith.verify.sequential.SequentialMeter;
import dev.gatesmith.verify.sequential.SequentialMiter;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A trace with the values that simulating both circuits on it gives. */
final class ReplayedTrace implements ErrorTrace {
  private final List<InputBus> buses;
  private final List<BitSet> inputs;
  private final Word word;
  private final List<SequentialMiter.Cycle> cycles;

  ReplayedTrace(SequentialMiter miter, SequentialMeter.Trace trace) {
    buses = miter.inputBuses();
    inputs = trace.inputs();
    word = trace.word();
    cycles = miter.replay(inputs, word);
  }

  @Override
  public List<Map<String, BigInteger>> inputs() {
    return inputs.stream().map(this::named).toList();
  }

  @Override
  public String word() {
    return word.name();
  }

  @Override
  public List<BigInteger> exact() {
    return each(SequentialMiter.Cycle::exact);
  }

  @Override
  public List<BigInteger> approximate() {
    return each(SequentialMiter.Cycle::approximate);
  }

  @Override
  public void writeVcd(Path file) {
    var signals = new ArrayList<VcdWriter.Signal>();
    for (InputBus bus : buses) {
      List<BigInteger> values = inputs.stream().map(bus::valueIn).toList();
      signals.add(new VcdWriter.Signal("inputs", bus.name(), bus.bits().size(), values));
    }
    signals.add(new VcdWriter.Signal("exact", word.name(), word.width(), exact()));
    signals.add(new VcdWriter.Signal("approximate", word.name(), word.width(), approximate()));
    List<BigInteger> valid = each(cycle -> cycle.isValid() ? BigInteger.ONE : BigInteger.ZERO);
    List<BigInteger> distances = each(SequentialMiter.Cycle::distance);
    BigInteger[] totals = distances.toArray(BigInteger[]::new);
    for (int cycle = 1; cycle < totals.length; cycle++) {
      totals[cycle] = totals[cycle].add(totals[cycle - 1]);
    }
    int totalWidth = Math.max(word.width(), totals[totals.length - 1].bitLength());
    signals.add(new VcdWriter.Signal("error", "valid", 1, valid));
    signals.add(new VcdWriter.Signal("error", "distance", word.width(), distances));
    signals.add(new VcdWriter.Signal("error", "total", totalWidth, List.of(totals)));
    GatesmithException.translating(
        () -> {
          AtomicFile.write(file, out -> VcdWriter.write(signals, cycles.size(), out));
          return file;
        });
  }

  private Map<String, BigInteger> named(BitSet values) {
    var named = new LinkedHashMap<String, BigInteger>();
    buses.forEach(bus -> named.put(bus.name(), bus.valueIn(values)));
    return Collections.unmodifiableMap(named);
  }

  private List<BigInteger> each(Function<SequentialMiter.Cycle, BigInteger> value) {
    return cycles.stream().map(value).toList();
  }
}
