package dev.gatesmith.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.corpus.network.NetworkType;
import dev.gatesmith.corpus.sample.CellTarget;
import dev.gatesmith.corpus.sample.CorpusDesign;
import dev.gatesmith.corpus.sample.SampleOptions;
import dev.gatesmith.fixtures.Folders;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.fixtures.TravellingTasks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorpusJobTest {
  private static final Path ROOT = Path.of(System.getProperty("gatesmith.root"));
  private static final Tasks ONE_THREAD = Tasks.on(Workers.SINGLE);
  private static final List<CorpusDesign> DESIGNS = List.of(design("b.aig", 1), design("a.v", 2));
  private static final SampleOptions PLAIN =
      new SampleOptions(List.of(NetworkType.XAG), 0, null, false, false, 1);

  @TempDir Path folder;

  @Test
  void aStoppedRunResumedOnAClusterToMoreRecipesEndsAsAnUnbrokenOne() throws IOException {
    var cells =
        CellTarget.read(
            List.of(ROOT.resolve("examples/cells.lib")),
            new CellTarget.Conditions(List.of(), null, null, "INV", 2.0, null));
    var sample = new SampleOptions(List.of(NetworkType.GTG), 4, cells, true, true, 1);
    run("whole", DESIGNS, 3, sample, ONE_THREAD);
    var stop = new AtomicBoolean();
    CorpusJob.Result stopped =
        job("broken", DESIGNS, 2, sample)
            .run(
                ONE_THREAD,
                Budget.unlimited().cancelledBy(stop::get),
                (done, task) -> stop.set(true));
    assertThat(stopped.isInterrupted()).isTrue();
    assertThat(stopped.samples()).isEqualTo(2);
    assertThat(folder.resolve("broken/index.csv")).doesNotExist();
    Files.writeString(folder.resolve("broken/b/gtg/.gatesmith-1f.tmp"), "half a file");

    run("broken", List.of(DESIGNS.get(1), DESIGNS.get(0)), 3, sample, new TravellingTasks(2));

    assertThat(Folders.contents(folder.resolve("broken")))
        .isEqualTo(Folders.contents(folder.resolve("whole")));
  }

  @Test
  void aTaskThatIsCutShortSavesNothing() throws IOException {
    run("whole", DESIGNS, 1, PLAIN, ONE_THREAD);
    Map<String, String> whole = Folders.contents(folder.resolve("whole"));
    for (int polls = 1; polls < 300; polls *= 2) {
      int[] left = {polls};
      job("cut" + polls, DESIGNS, 1, PLAIN)
          .run(ONE_THREAD, Budget.unlimited().cancelledBy(() -> --left[0] < 0), (done, task) -> {});
      assertThat(whole).containsAllEntriesOf(Folders.contents(folder.resolve("cut" + polls)));
    }
  }

  @Test
  void anotherJobsFolderIsRefusedAndLeftAsItWas() throws IOException {
    run("made", DESIGNS, 2, PLAIN, ONE_THREAD);
    Map<String, String> before = Folders.contents(folder);
    var otherSeed = new SampleOptions(PLAIN.networks(), 0, null, false, false, 2);

    assertThatThrownBy(() -> job("made", DESIGNS, 2, otherSeed)).hasMessageContaining("\"seed\"");
    assertThatThrownBy(() -> job("made", List.of(DESIGNS.get(0), design("a.v", 3)), 2, PLAIN))
        .hasMessageContaining("\"designs\"");
    assertThatThrownBy(() -> job("made", DESIGNS, 1, PLAIN)).hasMessageContaining("has 2 recipes");
    assertThatThrownBy(() -> job("made/a", DESIGNS, 2, PLAIN)).hasMessageContaining("not empty");
    assertThat(Folders.contents(folder)).isEqualTo(before);
  }

  @Test
  void aManifestOfFormatOneOpensAndALaterFormatIsNamed() throws IOException {
    String stored =
        """
        {"format":1,"seed":1,"recipes":3,"length":10,"networks":["aig"],"lut":6,"library":"",
         "conditions":{},"probabilities":true,"gzip":false,"designs":{"a":"00"},"test":["a"]}
        """;
    Path file = Files.writeString(folder.resolve("corpus.json"), stored);
    assertThat(Manifest.read(file).test()).containsExactly("a");

    Files.writeString(file, "{\"format\":2}");
    assertThatThrownBy(() -> Manifest.read(file)).hasMessageContaining("has format 2");
  }

  @Test
  void aDesignsNameIsSafeAsAFolderAndInCsvAndIsNotShared() {
    assertThat(
            Stream.of("x/alu.v.gz", "=1+2,\"a\".aig", "../...v", "-b.c.blif", "größe", ".v")
                .map(file -> design(file, 1).name()))
        .containsExactly("alu", "_1_2__a_", "__", "_b.c", "größe", "_");
    for (String second : List.of("x/A.blif", "index.csv.v")) {
      assertThatThrownBy(() -> job("c", List.of(design("a.v", 1), design(second, 2)), 1, PLAIN))
          .hasMessageContaining("would be used twice");
    }
  }

  @Test
  void recipesUseThirteenCommandsAndEachPassAQuarterOfTheTime() {
    List<String> commands = List.of(String.join("", RandomRecipes.draw(400, 10, 1)).split(";", 0));

    assertThat(commands).hasSize(4000);
    assertThat(Set.copyOf(commands)).hasSize(13).contains("resub -l -z");
    for (String pass : List.of("balance", "rewrite", "refactor", "resub")) {
      assertThat(commands.stream().filter(command -> command.startsWith(pass)).count())
          .isBetween(900L, 1100L);
    }
  }

  private void run(
      String name, List<CorpusDesign> designs, int recipes, SampleOptions sample, Tasks tasks) {
    CorpusJob.Result result =
        job(name, designs, recipes, sample).run(tasks, Budget.unlimited(), (done, task) -> {});
    assertThat(result.samples()).isEqualTo(designs.size() * recipes);
    assertThat(result.testDesigns()).hasSize(1);
  }

  private CorpusJob job(
      String name, List<CorpusDesign> designs, int recipes, SampleOptions sample) {
    var options = new CorpusJob.Options(recipes, 3, 0.1, true, sample);
    return new CorpusJob(folder.resolve(name), designs, options);
  }

  private static CorpusDesign design(String file, long seed) {
    return CorpusDesign.of(file, Design.of(TestCircuits.random(seed, 6, 30, 3)));
  }
}
