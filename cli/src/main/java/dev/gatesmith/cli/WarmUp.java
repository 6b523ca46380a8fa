package dev.gatesmith.cli;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.api.MapResult;
import dev.gatesmith.api.ReadOptions;
import dev.gatesmith.api.RunOptions;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/**
 * Maps one gate in memory while picocli reads the flags, so that a second core loads and links the
 * mapper's classes. On a small circuit that takes longer than the mapping itself.
 */
final class WarmUp extends Thread {
  private static final String ONE_GATE = "aig 3 2 0 1 1\n6\n\2\2";

  private WarmUp() {
    super("gatesmith-warm-up");
    setDaemon(true);
  }

  static void startFor(String[] arguments) {
    if (arguments.length > 0
        && arguments[0].equals("map")
        && Runtime.getRuntime().availableProcessors() > 1) {
      new WarmUp().start();
    }
  }

  @Override
  public void run() {
    var in = new ByteArrayInputStream(ONE_GATE.getBytes(StandardCharsets.US_ASCII));
    Circuit circuit = Gatesmith.read(in, "gate.aig", ReadOptions.defaults());
    RunOptions run = RunOptions.defaults().withThreads(1);
    MapResult netlist = Gatesmith.map(circuit, MapOptions.luts(6).withBufferedOutputs(true), run);
    Gatesmith.write(netlist, OutputStream.nullOutputStream(), "gate", CircuitFormat.BLIF, run);
  }
}
