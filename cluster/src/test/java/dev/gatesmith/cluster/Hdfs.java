package dev.gatesmith.cluster;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** A name node and a data node in this process, on loopback. */
final class Hdfs implements AutoCloseable {
  private final MiniDFSCluster cluster;

  Hdfs(Path folder) throws IOException {
    SparkLog.silenceUnlessConfigured();
    cluster = new MiniDFSCluster.Builder(new Configuration(), folder.toFile()).build();
  }

  String uri() {
    return "hdfs://" + StandaloneCluster.LOOPBACK + ":" + cluster.getNameNodePort();
  }

  void put(Path from, String to) throws IOException {
    cluster.getFileSystem().copyFromLocalFile(hadoop(from), hadoop(to));
  }

  void get(String from, Path to) throws IOException {
    cluster.getFileSystem().copyToLocalFile(false, hadoop(from), hadoop(to), true);
  }

  @Override
  public void close() {
    cluster.close();
  }

  private static org.apache.hadoop.fs.Path hadoop(Object path) {
    return new org.apache.hadoop.fs.Path(path.toString());
  }
}
