package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvolveCommandTest {
  private static final Path LIBRARY = Run.EXAMPLES.resolve("cells.genlib");
  private static final Path ALU = Run.EXAMPLES.resolve("alu.v");

  @TempDir Path folder;

  @Test
  void mapRunsTheOperatorsInARunsFolderAndChecksThemAnew() throws IOException {
    Path run = folder.resolve("run");
    Run evolved =
        evolve("-o", run, "--from", "plain", "--iterations", 1, "--threads", 1).succeeded();
    assertThat(evolved.out()).contains("no LLM took part", "held out");
    assertThat(evolved.err()).containsPattern("iteration 1 +Match\\w+ +balanced +area .* accepted");
    evolve("-o", run).wasRefusedWith("already holds a run");
    evolve("-o", run, "--resume", "--dont-use", "XOR2").wasRefusedWith("another library");

    Path best = run.resolve("best/EvolvedMatchPhase.java");
    String plain = Files.readString(run.resolve("start/EvolvedMatchPhase.java"));
    Files.writeString(best, plain.replace("0.9999", "0.0001"));
    JsonNode before = map("plain").succeeded().json();
    JsonNode after = map(run).succeeded().json();
    assertThat(after.get("area").asDouble()).isLessThan(before.get("area").asDouble());
    assertThat(after.get("delay").asDouble()).isGreaterThan(before.get("delay").asDouble());

    Files.writeString(best, plain.replace("0.9999", "System.nanoTime()"));
    map(run).wasRefusedWith("forbidden", "EvolvedMatchPhase.java:8", "System.nanoTime");
    Path manifest = run.resolve("run.json");
    Files.writeString(manifest, Files.readString(manifest).replace("mat\" : 1", "mat\" : 2"));
    map(run).wasRefusedWith("has format 2");
  }

  @Test
  void senselessRequestsAreRefusedBeforeAnythingIsWritten() throws IOException {
    Path run = folder.resolve("run");
    evolve("-o", run, "--llm", "some-model").wasRefusedWith("--llm needs");
    evolve("-o", run, "--llm-command", "cat", "--replay", run).wasRefusedWith("only one");
    evolve("-o", run, "--llm", "m", "--base-url", "127.0.0.1:1").wasRefusedWith("base URL");
    evolve("-o", run, "--max-reply-tokens", 9).wasRefusedWith("needs --provider");
    evolve("-o", run, "--area-weight", 2).wasRefusedWith("area weight");
    evolve("-o", run, "--slew", 20).wasRefusedWith("need a Liberty file");
    evolve("-o", run, "--slew", "NaN").wasRefusedWith("the slew must be from 0");
    evolve("-o", run, "--load", -1).wasRefusedWith("the load must be from 0");
    evolve("-o", run, "--from", folder).wasRefusedWith("no run.json");
    evolve("-o", run, "--resume").wasRefusedWith("no run folder");
    assertThat(run).doesNotExist();
    Files.writeString(folder.resolve("mine.txt"), "mine");
    evolve("-o", folder).wasRefusedWith("not empty");
  }

  @Test
  void theRecordedExampleReplaysWithNoModelAndKeepsItsFingerprint() throws IOException {
    JsonNode replayed =
        evolve(
                Run.EXAMPLES.resolve("crc32.v"),
                Run.EXAMPLES.resolve("multiplier.v"),
                "--replay",
                Run.EXAMPLES.resolve("evolved"),
                "-o",
                folder.resolve("run"),
                "--json")
            .succeeded()
            .json();
    assertThat(replayed.at("/verdicts/valid").asInt()).isEqualTo(2);
    assertThat(folder.resolve("run/run.json"))
        .hasContent(Files.readString(Run.EXAMPLES.resolve("evolved/run.json")));
    assertThat(replayed.get("replay").asBoolean()).isTrue();
    assertThat(replayed.at("/held_out/verdict").asText()).isEqualTo("valid");
  }

  private Run map(Object operators) {
    Path out = folder.resolve("alu.blif");
    return Run.of("map", ALU, "--lib", LIBRARY, "-o", out, "--operators", operators, "--json");
  }

  private static Run evolve(Object... more) {
    return Run.of(
        Stream.concat(Stream.of("evolve", ALU, "--lib", LIBRARY), Stream.of(more)).toArray());
  }
}
