package dev.gatesmith.cluster;

import dev.gatesmith.fixtures.Outside;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A master and two workers of one core each, as processes that listen on loopback only. They have
 * Spark's jars and none of Gatesmith's, and each works in a folder of its own.
 */
final class StandaloneCluster implements AutoCloseable {
  static final String LOOPBACK = "127.0.0.1";

  private static final Pattern MASTER_URL = Pattern.compile("Starting Spark master at (\\S+)");
  private static final String DEPLOY = "org.apache.spark.deploy.";

  private final Path home;
  private final List<Process> processes = new ArrayList<>();
  private String url;

  StandaloneCluster(Path home) {
    this.home = home;
  }

  void start() throws IOException {
    installSpark();
    Process master = launch("master", DEPLOY + "master.Master");
    await(master, () -> read(log("master")).contains("ALIVE"));
    Matcher announced = MASTER_URL.matcher(read(log("master")));
    url = announced.results().findFirst().orElseThrow().group(1);
    for (String name : List.of("first", "second")) {
      String work = home.resolve(name).toString();
      launch(name, DEPLOY + "worker.Worker", "--cores", "1", "--memory", "2g", "-d", work, url);
    }
    await(processes.get(1), () -> read(log("first")).contains("Successfully registered"));
    await(processes.get(2), () -> read(log("second")).contains("Successfully registered"));
  }

  /** Runs a command line on this cluster. No task starts before both executors are there. */
  Launch run(Path folder, String line) throws IOException {
    Path options =
        Files.writeString(
            Files.createDirectories(folder).resolve("options"),
            """
            -Dspark.cores.max=2
            -Dspark.scheduler.minRegisteredResourcesRatio=1
            "-Dspark.executor.extraJavaOptions=%s"
            """
                .formatted(String.join(" ", Launch.frugalOptions(line))));
    return Launch.of(folder, line + " --spark " + url, "@" + options.getFileName());
  }

  /** The example of docs/cluster.md, through the class that {@code bin/spark-submit} starts. */
  Launch submit(Path folder, String line) throws IOException {
    String libraries = Files.readString(Launch.ROOT.resolve("cli/target/libraries")).strip();
    Path module = Launch.ROOT.resolve("cluster/target/gatesmith-cluster.jar");
    List<String> command = sparkCommand(DEPLOY + "SparkSubmit");
    command.addAll(List.of("--master", url, "--conf", "spark.log.level=ERROR"));
    command.addAll(List.of("--total-executor-cores", "1", "--class", "dev.gatesmith.cli.Main"));
    command.addAll(List.of("--jars", module + "," + libraries.replace(':', ',')));
    command.add(Launch.ROOT.resolve("cli/target/gatesmith.jar").toString());
    command.addAll(List.of((line + " --spark " + url).split(" ")));
    return Launch.of(folder, command, "");
  }

  /** Kills the first worker's executor, with a task in hand, once {@code due} is true. */
  void killAnExecutor(Launch driver, BooleanSupplier due) throws InterruptedException {
    await(driver.process(), due);
    ProcessHandle executor = processes.get(1).children().findFirst().orElseThrow();
    // If it is idle just now, it is handed its next task while it stands still.
    Outside.run(home, "bash", "-c", "kill -STOP " + executor.pid());
    Thread.sleep(2000);
    executor.destroyForcibly();
  }

  /** How many tasks the executors of the latest application have finished. */
  long finishedTasks() {
    return finishedTasks("first") + finishedTasks("second");
  }

  /** The applications that have come to the master so far. */
  long applications() {
    return read(log("master")).lines().filter(line -> line.contains("Registered app")).count();
  }

  @Override
  public void close() {
    for (Process process : processes) {
      List<ProcessHandle> executors = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      executors.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** Waits for something that a process is to bring about. */
  static void await(Process process, BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      if (!process.isAlive()) {
        throw new AssertionError("ended too early, with status " + process.exitValue());
      }
      try {
        Thread.sleep(100);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private long finishedTasks(String worker) {
    String application = "-%04d".formatted(applications() - 1);
    try (Stream<Path> files = Files.walk(home.resolve(worker), 3)) {
      return files
          .filter(file -> file.endsWith("stderr"))
          .filter(file -> file.getParent().getParent().toString().endsWith(application))
          .flatMap(file -> read(file).lines())
          .filter(line -> line.contains("Finished task"))
          .count();
    } catch (IOException | UncheckedIOException e) {
      // A starting executor renames files while they are listed.
      return 0;
    }
  }

  /** A worker builds an executor's command line from the layout of a Spark distribution. */
  private void installSpark() throws IOException {
    Path jars = Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    String libraries = Files.readString(Launch.ROOT.resolve("cluster/target/libraries"));
    for (String jar : libraries.strip().split(File.pathSeparator)) {
      Files.copy(Path.of(jar), jars.resolve(Path.of(jar).getFileName()));
    }
  }

  private List<String> sparkCommand(String mainClass) {
    var command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    command.addAll(Launch.frugalOptions(mainClass));
    command.add("@" + Launch.ROOT.resolve("cluster/src/main/jvm/spark.options"));
    command.add("-Dspark.master.rest.enabled=false");
    command.addAll(List.of("-cp", home + "/jars/*", mainClass));
    return command;
  }

  private Process launch(String name, String mainClass, String... arguments) throws IOException {
    List<String> command = sparkCommand(mainClass);
    // Unlike a driver's, the status page of a master or a worker has no switch.
    command.addAll(List.of("--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
    command.addAll(List.of(arguments));
    var builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log(name).toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
    builder.environment().put("SPARK_LOCAL_DIRS", home.resolve(name + "-scratch").toString());
    processes.add(builder.start());
    return processes.get(processes.size() - 1);
  }

  private Path log(String name) {
    return home.resolve(name + ".log");
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
