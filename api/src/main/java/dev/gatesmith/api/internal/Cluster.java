package dev.gatesmith.api.internal;

import dev.gatesmith.circuit.mount.Mount;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Tasks;
import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Many machines and their file systems. The optional {@code cluster} module provides it. */
public interface Cluster {
  /** Tells {@code notes} what a user should know meanwhile, such as that a machine was lost. */
  Tasks connect(String master, Consumer<String> notes);

  /** A path on one of the cluster's file systems, such as {@code hdfs://head/designs}. */
  Path path(String uri);

  /** Runs tasks on the cluster that {@code master} names. */
  static Tasks tasks(String master, Consumer<String> notes) {
    String cause = "--spark: this installation has no Spark; use the full archive or a checkout";
    return find().orElseThrow(() -> new BadInputException(cause)).connect(master, notes);
  }

  /** The path that a user's word names: on the cluster if it is a URI, else on this machine. */
  static Path locate(String word) {
    if (!Mount.isUri(word)) {
      return Path.of(word);
    }
    String cause = "a URI needs --spark MASTER; --spark 'local[*]' stays on this machine";
    return find().orElseThrow(() -> BadInputException.in(word, cause)).path(word);
  }

  private static Optional<Cluster> find() {
    return ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader()).findFirst();
  }
}
