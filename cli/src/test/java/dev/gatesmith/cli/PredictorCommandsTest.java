package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.model.djl.PyTorch;
import dev.gatesmith.search.mapping.learned.PredictorPart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code finetune --part} and {@code map --model}, with the small library of the examples. */
class PredictorCommandsTest {
  private static final Path CELLS = Run.EXAMPLES.resolve("cells.lib");
  private static final Path DESIGN = Run.EXAMPLES.resolve("full_adder.blif");
  private static final CellLibrary LIBRARY =
      CellLibrary.read(List.of(CELLS), LibraryOptions.DEFAULT);

  @TempDir Path folder;

  @Test
  void mapTakesAModelOfEachPartBeforeOrAfterItsInput() {
    Path cuts = untrained(PredictorPart.CUTS);
    Path delays = untrained(PredictorPart.DELAYS);

    Run run =
        Run.of("map", "--model", cuts, delays, DESIGN, "--lib", CELLS, "-o", output(), "--json");

    assertThat(run.succeeded().json().get("check").asText()).isEqualTo("proved");
  }

  @Test
  void aModelOfAnotherLibraryIsRefusedButTheSameCellsUnderAnotherNameAreNot() throws IOException {
    Path cuts = untrained(PredictorPart.CUTS);
    String text = Files.readString(CELLS);
    Path renamed = Files.writeString(folder.resolve("renamed.lib"), text);
    Path other =
        Files.writeString(folder.resolve("other.lib"), text.replaceFirst("area *: *", "area : 1"));

    map("--lib", renamed, "--model", cuts, "--dont-use", "XOR*").succeeded();
    map("--lib", other, "--model", cuts)
        .wasRefusedWith(
            cuts.toString(), "was trained for", "cells.lib", "other.lib has other cells");
  }

  @Test
  void aModelIsRefusedWhereItsPartDoesNotFit() {
    Path cuts = untrained(PredictorPart.CUTS);
    Path delays = untrained(PredictorPart.DELAYS);

    Run.of("optimize", DESIGN, "-o", output(), "--model", cuts)
        .wasRefusedWith("of the part 'cuts', and a transformer is needed");
    map("--lut", 4, "--model", cuts).wasRefusedWith("a model of cuts is for mapping under load");
    map("--lib", CELLS, "--load", 5, "--model", delays).wasRefusedWith("no fixed slew or load");
    map("--lib", CELLS, "--model", cuts, cuts).wasRefusedWith("a second model of cuts");
    map("--lib", CELLS, "--model", cuts, "--baseline", "random").wasRefusedWith("give one of them");
    map("--lib", CELLS, "--model", DESIGN).wasRefusedWith("not a safetensors checkpoint");
  }

  @Test
  void finetuneRefusesWhatAPredictorCannotUse() {
    assumeTrue(PyTorch.isAvailable());

    finetune().wasRefusedWith("--part cuts needs Liberty files");
    finetune("--lib", Run.EXAMPLES.resolve("cells.genlib")).wasRefusedWith("needs Liberty files");
    finetune("--lib", CELLS, "--rounds", 1).wasRefusedWith("only for --part transformer");
    finetune("--lib", CELLS, "--windows", 3).wasRefusedWith("from 4 to 1024 pieces");
    finetune("--lib", CELLS, "--sdc", Run.EXAMPLES.resolve("alu.sdc"))
        .wasRefusedWith("--sdc names the ports");
    finetune("--lib", CELLS, "--from", untrained(PredictorPart.DELAYS))
        .wasRefusedWith("of the part 'delays', and --part is cuts");
    assertThat(folder.resolve("model.work")).doesNotExist();
  }

  private Run finetune(Object... flags) {
    return run(
        Stream.of("finetune", DESIGN, "--part", "cuts", "-o", folder.resolve("model")), flags);
  }

  private Run map(Object... flags) {
    return run(Stream.of("map", DESIGN, "-o", output()), flags);
  }

  private static Run run(Stream<Object> words, Object[] flags) {
    return Run.of(Stream.concat(words, Arrays.stream(flags)).toArray());
  }

  private Path output() {
    return folder.resolve("out.blif");
  }

  private Path untrained(PredictorPart part) {
    Path file = folder.resolve(part.word() + ".safetensors");
    part.untrained(LIBRARY, 1).write(file);
    return file;
  }
}
