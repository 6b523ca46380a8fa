package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.folder.Candidate;
import dev.gatesmith.agents.mapping.folder.Manifest;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvolveCommandTest {
  private static final Path LIBRARY = Run.EXAMPLES.resolve("cells.genlib");
  private static final Path LIBERTY = Run.EXAMPLES.resolve("cells.lib");
  private static final Path ALU = Run.EXAMPLES.resolve("alu.v");

  @TempDir Path folder;

  @Test
  void mapRunsTheOperatorsInARunsFolderAndChecksThemAnew() throws IOException {
    Path run = folder.resolve("run");
    Run evolved =
        evolve("-o", run, "--from", "plain", "--iterations", 1, "--threads", 1).succeeded();
    assertThat(evolved.out()).contains("no LLM took part", "held out");
    assertThat(evolved.err()).containsPattern("iteration 1 +\\w+ +balanced +area .* accepted");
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
    Files.writeString(manifest, Files.readString(manifest).replace("mat\" : 2", "mat\" : 3"));
    map(run).wasRefusedWith("has format 3");
  }

  @Test
  void senselessRequestsAreRefusedBeforeAnythingIsWritten() throws IOException {
    Path run = folder.resolve("run");
    evolve("-o", run, "--llm", "some-model").wasRefusedWith("--llm needs");
    evolve("-o", run, "--llm-command", "cat", "--replay", run).wasRefusedWith("only one");
    evolve("-o", run, "--llm", "m", "--base-url", "127.0.0.1:1").wasRefusedWith("base URL");
    evolve("-o", run, "--max-reply-tokens", 9).wasRefusedWith("needs --provider");
    evolve("-o", run, "--area-weight", 2).wasRefusedWith("area weight");
    evolve("-o", run, "--time-price", -1).wasRefusedWith("price of run time");
    evolve("-o", run, "--driver", "INV").wasRefusedWith("need Liberty files");
    Run.of("evolve", ALU, "--lib", LIBERTY, "-o", run, "--driver", "X")
        .wasRefusedWith("not among its cells");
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
    Manifest recorded = new RunFolder(Run.EXAMPLES.resolve("evolved")).manifest();
    assertThat(new RunFolder(folder.resolve("run")).manifest()).isEqualTo(recorded);
    assertThat(replayed.get("replay").asBoolean()).isTrue();
    assertThat(replayed.at("/held_out/verdict").asText()).isEqualTo("valid");
  }

  /** The release wrote the run, and then the lineage of a copy that it resumed. */
  @Test
  void aRunOfFormat1MapsAndResumesAsInTheRelease() throws IOException {
    Path archive = Run.ROOT.resolve("cli/src/test/resources/evolution-format-1.zip");
    try (FileSystem zip = FileSystems.newFileSystem(archive);
        Stream<Path> files = Files.walk(zip.getPath("/"))) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(file.toString().substring(1)));
      }
    }
    Path run = folder.resolve("run");
    String manifest = Files.readString(run.resolve("run.json"));
    assertThat(map(run).succeeded().json().get("area").asDouble()).isEqualTo(1364);

    Path multiplier = Run.EXAMPLES.resolve("multiplier.v");
    Run.of("evolve", ALU, multiplier, "--lib", LIBERTY, "-o", run, "--resume", "--iterations", 5)
        .succeeded();
    assertThat(run.resolve("lineage.csv"))
        .hasSameTextualContentAs(folder.resolve("lineage-after-5-iterations.csv"));
    assertThat(run.resolve("run.json")).hasContent(manifest);
    assertThat(run.resolve("best/EvolvedRankCut.java")).doesNotExist();
  }

  /** One reply serves as the plan and as the edit, which changes the cuts that the sizer gets. */
  @Test
  void scoresUnderLoadAreWhatMapGives() throws IOException {
    Path run = folder.resolve("run");
    Path plan = folder.resolve("plan.txt");
    Files.writeString(
        plan,
        """
        {"operator": "RankCut", "strategy": "balanced", "change": "Keep fewer cuts.",
         "expectedAreaGain": 0, "expectedDelayGain": 0}
        <<<<<<< SEARCH
        0.5 * cut.leafCount();
        =======
        2 * cut.leafCount(); } public int extraCuts() { return -3;
        >>>>>>> REPLACE
        """);
    List<Object> shared =
        List.of(ALU, "--lib", LIBERTY, "--objective", "balanced", "--output-load", 9, "--json");
    JsonNode report =
        command(
            "evolve",
            shared,
            "-o",
            run,
            "--iterations",
            1,
            "--islands",
            1,
            "--generations",
            1,
            "--llm-command",
            "cat '" + plan + "'");
    assertThat(report.get("under_load").asBoolean()).isTrue();
    var stored = new RunFolder(run);
    Score start = stored.read("start/score.json", Score.class).orElseThrow();
    Score changed =
        stored.read("iterations/0001/1.1.1.json", Candidate.class).orElseThrow().score();
    assertThat(changed.circuits()).isNotEqualTo(start.circuits());

    Path out = folder.resolve("alu.blif");
    assertMeasures(start, command("map", shared, "-o", out));
    Files.copy(
        run.resolve("iterations/0001/1.1.1.java"),
        run.resolve("best/EvolvedRankCut.java"),
        StandardCopyOption.REPLACE_EXISTING);
    assertMeasures(changed, command("map", shared, "-o", out, "--operators", run));
    Run.of("evolve", ALU, "--lib", LIBERTY, "--slew", 20, "-o", run, "--resume")
        .wasRefusedWith("is scored under load");
  }

  private static void assertMeasures(Score score, JsonNode mapped) {
    assertThat(mapped.get("area").asDouble())
        .isCloseTo(score.circuits().get(0).area(), within(0.01));
    assertThat(mapped.get("delay").asDouble())
        .isCloseTo(score.circuits().get(0).delay(), within(0.01));
  }

  private static JsonNode command(String name, List<Object> shared, Object... more) {
    return Run.of(Stream.of(List.of(name), shared, List.of(more)).flatMap(List::stream).toArray())
        .succeeded()
        .json();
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
