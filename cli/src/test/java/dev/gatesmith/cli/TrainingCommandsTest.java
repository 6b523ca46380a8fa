package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.Json;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainingCommandsTest {
  @TempDir Path folder;

  @Test
  void aDatasetTrainsAModelThatGenerates() {
    Path lessons = folder.resolve("lessons");
    Run dataset =
        Run.of("dataset", "-o", lessons, "--random", 300, "--teacher-steps", 200, "--json");
    assertThat(dataset.succeeded().json().get("examples").asInt()).isEqualTo(300);
    assertThat(dataset.jsonKeys())
        .containsExactly(
            "output",
            "examples",
            "random",
            "windows",
            "arithmetic",
            "duplicates",
            "gates_before",
            "gates",
            "interrupted",
            "notes");
    Run.of("dataset", "-o", lessons).wasRefusedWith("already holds a dataset");

    Path model = folder.resolve("mine.safetensors");
    Run train = Run.of("train", lessons, "-o", model, "--steps", 2, "--batch-size", 4, "--json");
    assertThat(train.succeeded().jsonKeys())
        .containsExactly(
            "output",
            "steps",
            "training_loss",
            "validation_loss",
            "validation_examples",
            "source_gates",
            "greedy_gates",
            "searched_gates",
            "teacher_gates",
            "metrics",
            "interrupted",
            "notes");

    Run.of("train", folder.resolve("mistyped"), "-o", model).wasRefusedWith("mistyped");
    assertThat(Path.of(train.json().get("metrics").asText())).isNotEmptyFile();

    // On this back end the adder and the ALU, which is too wide, share one batch.
    Path adder = Run.EXAMPLES.resolve("full_adder.blif");
    Path alu = Run.EXAMPLES.resolve("alu.aig");
    Run.of("generate", alu, adder, "-o", folder, "--model", model, "--backend=djl", "--playouts=0")
        .wasRefusedWith("alu.aig: generate takes at most", "1 of 2 files failed");
    Run.of("cec", adder, folder.resolve("full_adder.blif")).succeeded();
  }

  @Test
  void finetuneComparesOnAHeldOutDesignAndKeepsTheBetterModel() {
    Path designs = folder.resolve("designs");
    AtomicFile.createFolder(designs);
    Run.save(TestCircuits.random(1, 30, 1500, 40), designs.resolve("a.aig"));
    Run.save(TestCircuits.random(2, 30, 1500, 40), designs.resolve("b.aig"));
    var tiny =
        new ModelConfig(16, 2, 16, 1, 1, 8, false, new TokenizerConfig(true, true, 16, 100, 4));
    Path start = folder.resolve("start.safetensors");
    Checkpoint.untrained(tiny, 1).write(start);
    Path model = folder.resolve("ours.safetensors");

    JsonNode report =
        Run.of(
                "finetune",
                designs,
                "-o",
                model,
                "--from",
                start,
                "--windows=150",
                "--steps=6",
                "--rounds=1",
                "--er=0.1",
                "--report",
                folder.resolve("page.html"),
                "--json")
            .succeeded()
            .json();

    assertThat(report.get("held_out")).hasSize(1);
    String heldOut = report.get("held_out").get(0).get("name").asText();
    assertThat(folder.resolve("page.html")).content().contains("Loss", heldOut + "</td>");
    Checkpoint tuned =
        Checkpoint.read(folder.resolve("ours.safetensors.work/candidate.safetensors"));
    assertThat(tuned.recipe().toString()).contains(".aig").doesNotContain(heldOut);
    boolean better = report.get("p_value").asDouble() <= 0.05;
    assertThat(report.get("improved").asBoolean()).isEqualTo(better);
    assertThat(model).hasBinaryContent((better ? tuned : Checkpoint.read(start)).toBytes());
  }

  @Tag("external")
  @Test
  void finetuneForLutsComparesWholeDesignsAndMapTakesItsModel() {
    Path first = folder.resolve("a.aig");
    Path second = folder.resolve("b.aig");
    Run.save(TestCircuits.random(1, 16, 150, 20), first);
    Run.save(TestCircuits.random(2, 16, 150, 20), second);
    Path model = folder.resolve("ours.safetensors");

    JsonNode report =
        Run.of(
                "finetune",
                first,
                second,
                "--lut=3",
                "-o",
                model,
                "--windows=500",
                "--steps=2",
                "--json")
            .succeeded()
            .json();

    assertThat(report.get("held_out")).hasSize(1);
    assertThat(report.get("pairs").asInt()).isEqualTo(8);
    boolean better = report.get("p_value").asDouble() <= 0.05;
    assertThat(report.get("improved").asBoolean()).isEqualTo(better);
    Checkpoint tuned =
        Checkpoint.read(folder.resolve("ours.safetensors.work/candidate.safetensors"));
    assertThat(model).hasBinaryContent((better ? tuned : Checkpoint.shippedForMapping()).toBytes());
    Path luts = folder.resolve("a.blif");
    Run.of("map", first, "--lut=3", "--effort=max", "--model", model, "-o", luts).succeeded();
    Run.of("cec", first, luts).succeeded();
  }

  @Test
  void finetuneForMappingRefusesWhatItCannotUse() {
    Path alu = Run.EXAMPLES.resolve("alu.aig");
    Path model = folder.resolve("model");
    Path ofGates = folder.resolve("gates.safetensors");
    Checkpoint.shipped().write(ofGates);

    Run.of("finetune", alu, "-o", model, "--lut=9").wasRefusedWith("from 2 to 8");
    Run.of("finetune", alu, "-o", model, "--lut=4", "--er=0.1").wasRefusedWith("--er does nothing");
    Run.of("finetune", alu, "-o", model, "--lut=4", "--from", ofGates)
        .wasRefusedWith("gates.safetensors", "reads no mapped cost");
    Run.of("dataset", "-o", model, "--mapped=9", "--random=9").wasRefusedWith("its own kind");
    Run.of("dataset", "-o", model, "--model", ofGates).wasRefusedWith("without --mapped");
  }

  @Test
  void finetuneSaysWhenTheDesignsAreTooSmall() {
    Path adder = Run.EXAMPLES.resolve("full_adder.blif");
    Run.of("finetune", adder, "-o", folder.resolve("model")).wasRefusedWith("larger designs");
    assertThat(folder.resolve("model")).doesNotExist();
  }

  @Test
  void aJobFileGivesArgumentsAndTheCommandLineWins() throws IOException {
    Path job = folder.resolve("job.json");
    Files.writeString(
        job,
        Json.write(
            Map.of(
                "inputs",
                List.of(Run.EXAMPLES.resolve("alu.aig").toString()),
                "output",
                folder.resolve("lessons").toString(),
                "random",
                9,
                "windows",
                3,
                "er",
                List.of(0, 0.1),
                "teacher-steps",
                50,
                "json",
                true)));

    JsonNode report = Run.of("dataset", "--job", job, "--random", 5).succeeded().json();

    assertThat(report.get("random").asInt()).isEqualTo(5);
    assertThat(report.get("windows").asInt()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "stpes": 3      | job.json:2: key "stpes": unknown key
          "steps": -3     | job.json:2: key "steps": '-3' is not a whole number
          "steps": null   | job.json:2: key "steps": expected a number or a string
          "resume": "yes" | job.json:2: key "resume": expected true or false
          "device": "tpu" | job.json:2: key "device": 'tpu' is not one of auto, cpu, gpu
          "seed": 2       | job.json:2: malformed JSON: Duplicate field
          "er": NaN       | job.json:2: malformed JSON: Non-standard token 'NaN'
          "er": +1        | job.json:2: malformed JSON: Unexpected character ('+')
          "er": 1 // why  | job.json:2: malformed JSON: Unexpected character ('/')
          “er”: 1         | job.json:2: malformed JSON: Unexpected character ('“')
          "er": [1        | job.json:2: malformed JSON: Unexpected close marker '}'
          """)
  void aBadJobFileIsRefusedWithItsLine(String entry, String cause) throws IOException {
    Path job = Files.writeString(folder.resolve("job.json"), "{\"seed\": 1,\n" + entry + "}");
    Run run = Run.of("train", "--job", job);
    run.wasRefusedWith(cause);
    assertThat(run.err()).doesNotContain("Feature", "Source", "`");
  }

  @Test
  void aMissingGpuIsExplained() {
    assumeTrue(System.getenv("PYTORCH_LIBRARY_PATH") == null);
    Run.of("train", folder, "-o", folder.resolve("model"), "--device", "gpu")
        .wasRefusedWith("finds no GPU", "PYTORCH_LIBRARY_PATH");
  }

  @Test
  void aBadDesignIsReportedAndTheOthersAreUsed() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.blif"), ".model m\n.what\n");
    Path alu = Run.EXAMPLES.resolve("alu.aig");
    Path lessons = folder.resolve("lessons");
    Run run = Run.of("dataset", bad, alu, "-o", lessons, "--windows", 5, "--teacher-steps", 100);
    run.wasRefusedWith("bad.blif:");
    assertThat(run.out()).contains("5 examples");
  }
}
