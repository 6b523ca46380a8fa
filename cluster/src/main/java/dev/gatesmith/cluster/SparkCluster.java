package dev.gatesmith.cluster;

import dev.gatesmith.api.internal.Cluster;
import dev.gatesmith.circuit.mount.Mount;
import dev.gatesmith.circuit.run.Tasks;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The service that {@code --spark} and Hadoop URIs ask for. */
public final class SparkCluster implements Cluster {
  static {
    SparkLog.silenceUnlessConfigured();
  }

  /** The one storage of this process, whether it is the driver or an executor. */
  static final HadoopStorage STORAGE = new HadoopStorage();

  private static final Mount HADOOP = new Mount(STORAGE);

  @Override
  public Tasks connect(String master, Consumer<String> notes) {
    return SparkTasks.connect(new MasterUrl(master), notes);
  }

  @Override
  public Path path(String uri) {
    Path path = HADOOP.getPath(uri);
    STORAGE.requireFileSystem(path.toString());
    return path;
  }
}
