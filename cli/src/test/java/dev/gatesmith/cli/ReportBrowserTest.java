package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of page in headless Chromium. Screenshots stay in cli/target/screenshots. */
@Tag("external")
class ReportBrowserTest {
  private static final String SCRIPT = "\"></script><script>document.title='ran'</script>";
  private static final String SCRIPT_AS_TEXT = "&lt;script&gt;document.title='ran'&lt;/script&gt;";
  private static final Path ALU = Run.EXAMPLES.resolve("alu.v");
  private static final Path GENLIB = Run.EXAMPLES.resolve("cells.genlib");

  @TempDir Path folder;

  @Test
  void optimizeShowsTheSizeOverTimeAndTheSavings() throws IOException {
    assertThat(show(2, "optimize", ALU, "-o", folder.resolve("alu.aig"), "--time", 2))
        .contains("Size over time", ">seconds</text>", ">rewire</text>", ">transformer</text>");
  }

  @Test
  void mapShowsCellsAndTheCriticalPathWithAPortsNameAsText() throws IOException {
    Path aiger = folder.resolve("alu.aag");
    Run.of("convert", ALU, "-o", aiger).succeeded();
    Files.writeString(
        aiger, Files.readString(aiger).replaceAll("(?m)^([io]\\d+ .*)", "$1" + SCRIPT));
    Path library = Run.EXAMPLES.resolve("cells.lib");
    assertThat(show(3, "map", aiger, "--lib", library, "-o", folder.resolve("alu.v")))
        .contains(SCRIPT_AS_TEXT, ">NAND2</text>", "The critical path, from ", "slew (ps)");
  }

  @Test
  void evolveShowsRewardsFrontLineageAndDiffsWithAReplyAsText() throws IOException {
    Path recording = folder.resolve("recording");
    Outside.run(folder, "cp", "-R", Run.EXAMPLES.resolve("evolved").toString(), "recording");
    Path reply = recording.resolve("iterations/0001/1.1.1-1.reply.txt");
    Files.writeString(reply, SCRIPT + "\n" + Files.readString(reply));
    Path crc = Run.EXAMPLES.resolve("crc32.v");
    Path multiplier = Run.EXAMPLES.resolve("multiplier.v");
    Path run = folder.resolve("run");
    assertThat(
            show(
                3,
                "evolve",
                ALU,
                crc,
                multiplier,
                "--lib",
                GENLIB,
                "--replay",
                recording,
                "-o",
                run))
        .contains(SCRIPT_AS_TEXT, ">on the front</text>", "Lineage", "<span class=\"added\">+");
  }

  @Test
  void approxShowsTheFrontAndTheHistograms() throws IOException {
    Path multiplier = Run.EXAMPLES.resolve("multiplier.v");
    Path out = folder.resolve("rough.aig");
    assertThat(
            show(
                5,
                "approx",
                multiplier,
                "-o",
                out,
                "--med=10,100",
                "--effort=fast",
                "--engines=constants"))
        .contains("The Pareto front", "The error at med ≤ 100", ">% of 65536 inputs</text>");
  }

  @Test
  void trainShowsTheLossAndValidationCurves() throws IOException {
    Path lessons = folder.resolve("lessons");
    Run.of("dataset", "-o", lessons, "--random", 300, "--teacher-steps", 200).succeeded();
    Path model = folder.resolve("model.safetensors");
    assertThat(
            show(
                2,
                "train",
                lessons,
                "-o",
                model,
                "--steps=12",
                "--batch-size=8",
                "--rounds=3",
                "--search=4",
                "--playouts=1"))
        .contains(">training</text>", ">validation</text>", ">teacher</text>");
  }

  /** Runs a command with a report, and returns the page's body as the browser has it. */
  private String show(int charts, String command, Object... words) throws IOException {
    Path page = folder.resolve("page.html");
    Run.of(Stream.concat(Stream.of(command, "--report", page), Stream.of(words)).toArray())
        .succeeded();
    assertThat(count("<script", Files.readString(page))).isEqualTo(1);
    Path shots = Files.createDirectories(Run.ROOT.resolve("cli/target/screenshots"));
    String output = chromium(page, shots.resolve(command + ".png"));
    assertThat(output)
        .contains("<title>gatesmith " + command + "</title>")
        .doesNotContain(":CONSOLE");
    String body = output.substring(output.indexOf("<body>"), output.indexOf("<script>"));
    assertThat(count("<svg ", body)).isEqualTo(charts);
    return body;
  }

  private String chromium(Path page, Path screenshot) {
    var command =
        new ArrayList<>(
            List.of(
                System.getenv().getOrDefault("CHROMIUM", "chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--enable-logging=stderr",
                "--window-size=1200,1400",
                "--screenshot=" + screenshot,
                "--dump-dom",
                page.toUri().toString()));
    // Chromium does not start as root inside its sandbox.
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    return Outside.run(folder, command.toArray(String[]::new));
  }

  private static long count(String part, String text) {
    return Pattern.compile(Pattern.quote(part)).matcher(text).results().count();
  }
}
