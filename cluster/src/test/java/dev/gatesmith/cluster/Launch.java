package dev.gatesmith.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of a command, in a folder that also keeps what it prints. */
record Launch(Process process, Path folder) implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("gatesmith.root"));

  /** A short run does not repay the optimizing compiler, but the model's vector kernels need it. */
  static List<String> frugalOptions(String line) {
    return line.matches("(optimize|approx|train) .*")
        ? List.of("-XX:+UseSerialGC")
        : List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");
  }

  /** Runs the checkout's launcher on a line that is split at spaces. */
  static Launch of(Path folder, String line, String... javaOptions) throws IOException {
    var command = new ArrayList<>(List.of(ROOT.resolve("gatesmith").toString()));
    command.addAll(List.of(line.split(" ")));
    var options = new ArrayList<>(frugalOptions(line));
    options.addAll(List.of(javaOptions));
    return of(folder, command, String.join(" ", options));
  }

  static Launch of(Path folder, List<String> command, String javaOptions) throws IOException {
    var builder =
        new ProcessBuilder(command)
            .directory(Files.createDirectories(folder).toFile())
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("OPT_OUT_TRACKING", "true");
    builder.environment().put("SPARK_LOCAL_IP", StandaloneCluster.LOOPBACK);
    builder.environment().put("HADOOP_CONF_DIR", folder.resolve("hadoop").toString());
    builder.environment().put("GATESMITH_JAVA_OPTS", javaOptions);
    return new Launch(builder.start(), folder);
  }

  Launch endsWith(int status) throws IOException, InterruptedException {
    try (this) {
      assertThat(process.waitFor()).as(err()).isEqualTo(status);
    }
    return this;
  }

  String out() throws IOException {
    return Files.readString(folder.resolve("stdout"));
  }

  /** Without the note that only a slow machine gets. */
  String err() throws IOException {
    return Files.readString(folder.resolve("stderr")).replaceAll("note: waiting for an .*\n", "");
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
