package dev.gatesmith.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of the checkout's launcher, in a folder that also keeps what it prints. */
record Launch(Process process, Path folder) implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("gatesmith.root"));

  /** Runs this short repay neither the optimizing compiler nor a parallel collector. */
  static final List<String> FRUGAL = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  /** Splits the line at spaces. */
  static Launch of(Path folder, String line, String... javaOptions) throws IOException {
    var command = new ArrayList<>(List.of(ROOT.resolve("gatesmith").toString()));
    command.addAll(List.of(line.split(" ")));
    var builder =
        new ProcessBuilder(command)
            .directory(Files.createDirectories(folder).toFile())
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SPARK_LOCAL_IP", StandaloneCluster.LOOPBACK);
    builder
        .environment()
        .put("GATESMITH_JAVA_OPTS", String.join(" ", FRUGAL) + " " + String.join(" ", javaOptions));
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
