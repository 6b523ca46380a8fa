package dev.gatesmith.cluster;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;

/** The user's {@code spark.*} properties, with what Gatesmith needs and its own defaults. */
final class SparkSettings {
  private static final String LOOPBACK = "127.0.0.1";

  private SparkSettings() {}

  static SparkConf of(MasterUrl master) {
    SparkConf settings =
        new SparkConf()
            .setMaster(master.url())
            // Tasks hold records and immutable lists, which Kryo cannot rebuild.
            .set("spark.serializer", JavaSerializer.class.getName())
            .setExecutorEnv("OPT_OUT_TRACKING", "true")
            .setIfMissing("spark.app.name", "gatesmith")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            // A batch of corpus is sized to the driver's heap, and may pass Spark's 1 GB.
            .setIfMissing("spark.driver.maxResultSize", "0")
            // A task carries its circuit, in a message of at most this many megabytes.
            .setIfMissing("spark.rpc.message.maxSize", "1024");
    if (master.isOnThisMachine()) {
      settings.setIfMissing("spark.driver.host", LOOPBACK);
    }
    if (!master.isInProcess()) {
      Stream<String> given = Arrays.stream(settings.get("spark.jars", "").split(",", -1));
      settings.setJars(
          Stream.concat(given.filter(jar -> !jar.isEmpty()), ownJars().stream())
              .toArray(String[]::new));
    }
    return settings;
  }

  /**
   * The jars to send to executors: this module's and all after it on the class path, since the
   * launcher puts Spark's own first. Under {@code spark-submit} none of them is on the class path,
   * and Spark sends them itself.
   */
  private static List<String> ownJars() {
    Path own = ownJar();
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(Path::of)
        .filter(Files::isRegularFile)
        .dropWhile(jar -> !jar.getFileName().equals(own.getFileName()))
        .map(jar -> jar.toUri().toString().replace(",", "%2C"))
        .toList();
  }

  private static Path ownJar() {
    try {
      return Path.of(
          SparkSettings.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
