package example;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.GatesmithException;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.api.MapResult;
import dev.gatesmith.api.OptimizeOptions;
import dev.gatesmith.api.OptimizeResult;
import dev.gatesmith.api.RunOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/** Optimizes a circuit for half of its time limit, maps it to LUTs and writes them. */
public final class ShrinkAndMap {
  private ShrinkAndMap() {}

  public static void main(String[] arguments) {
    if (arguments.length != 2) {
      System.err.println("usage: ShrinkAndMap CIRCUIT OUT.blif");
      System.exit(2);
    }
    try {
      run(Path.of(arguments[0]), Path.of(arguments[1]));
    } catch (GatesmithException e) {
      System.err.println(e.kind() + ": " + e.getMessage());
      System.exit(2);
    }
  }

  private static void run(Path input, Path output) {
    Circuit source = Gatesmith.read(input);

    // A cancelled call returns the best checked result that it has.
    var isHalfWay = new AtomicBoolean();
    RunOptions cutShort =
        RunOptions.defaults()
            .withTimeLimit(Duration.ofSeconds(4))
            .withProgress(progress -> isHalfWay.compareAndSet(false, progress.fraction() > 0.5))
            .withCancellation(isHalfWay::get);
    OptimizeResult smaller = Gatesmith.optimize(source, OptimizeOptions.defaults(), cutShort);
    System.out.printf(
        "%d -> %d gates, %s%n",
        source.gateCount(), smaller.circuit().gateCount(), smaller.check().description());
    System.out.println("compared again: " + Gatesmith.compare(source, smaller.circuit()).verdict());

    MapResult luts = Gatesmith.map(smaller.circuit(), MapOptions.luts(6), RunOptions.defaults());
    Gatesmith.write(luts, output, CircuitFormat.BLIF, RunOptions.defaults());
    System.out.printf("%d LUTs, %s%n", luts.figures().gateCount(), luts.check().description());
  }
}
