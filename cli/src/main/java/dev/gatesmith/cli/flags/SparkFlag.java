package dev.gatesmith.cli.flags;

import dev.gatesmith.api.internal.Cluster;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether a command's tasks leave this machine. */
public final class SparkFlag {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run on Apache Spark, as in spark://head:7077. Paths may then be Hadoop URIs.")
  @Nullable String master;

  public boolean isGiven() {
    return master != null;
  }

  public @Nullable String master() {
    return master;
  }

  /** The cluster if one was named, else that many threads. */
  public Tasks open(int threads, Terminal terminal) {
    return master == null ? Tasks.on(new Workers(threads)) : Cluster.tasks(master, terminal::note);
  }
}
