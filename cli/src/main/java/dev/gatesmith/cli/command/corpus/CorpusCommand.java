package dev.gatesmith.cli.command.corpus;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CorpusOptions;
import dev.gatesmith.api.CorpusResult;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.Library;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.TimingOptions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Inputs;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.CommonFlags;
import dev.gatesmith.cli.flags.PortFlags;
import dev.gatesmith.cli.flags.ReadFlags;
import dev.gatesmith.cli.flags.SeedFlag;
import dev.gatesmith.cli.flags.SparkFlag;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.ProgressDisplay;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Makes a dataset of random recipes, networks and netlists, each one proved.",
    customSynopsis = "gatesmith corpus DESIGNS... -o FOLDER [--recipes N] [--lib FILE] [OPTIONS]",
    footer = {
      "",
      "The layout is that of OpenLS-DGF. With --lib, each network is also mapped to cells.",
      "After Ctrl-C or a crash, --resume goes on to the same bytes.",
      "",
      "Example:",
      "  gatesmith corpus examples/alu.v examples/crc32.v -o recipes --recipes 3"
    })
public final class CorpusCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "DESIGNS",
      description = "Circuit files, or folders of them.")
  List<Path> named = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      description = "A new or empty folder for the corpus.")
  Path folder = Path.of("");

  @Option(
      names = "--recipes",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Random recipes, the same for every design (default: 1000).")
  @Nullable Integer recipes;

  @Option(
      names = "--length",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Commands in a recipe (default: 10).")
  @Nullable Integer length;

  @Option(
      names = "--networks",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      description = "Some of aig,oig,xag,mig,primary,gtg (default: all).")
  @Nullable List<CorpusOptions.Network> networks;

  @Option(
      names = "--lut",
      paramLabel = "K",
      description = "Map to LUTs of K inputs, from 2 to 8 (default: 6); 0 for none.")
  @Nullable Integer lut;

  @Option(names = "--probabilities", description = "Give each node its share of ones in GraphML.")
  boolean probabilities;

  @Option(
      names = "--gzip",
      description = "Compress the GraphML files, which are most of the bytes.")
  boolean gzip;

  @Option(
      names = "--test-share",
      paramLabel = "X",
      description = "The share of the designs that index.csv marks for testing (default: 0.3).")
  @Nullable Double testShare;

  @Option(
      names = "--dont-use",
      paramLabel = "PATTERN",
      description = "Map without the cells whose names fit. May be repeated.")
  List<String> dontUse = List.of();

  @Option(
      names = "--resume",
      description = "Go on with the corpus in FOLDER, to as many recipes or more.")
  boolean resume;

  @Mixin ReadFlags reading = new ReadFlags();
  @Mixin PortFlags ports = new PortFlags();
  @Mixin SeedFlag seed = new SeedFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin SparkFlag spark = new SparkFlag();
  @Mixin CommonFlags common = new CommonFlags();

  @Override
  public Status run(Terminal terminal) {
    Reporter reporter = common.reporter(terminal, Reporter.Purpose.SUMMARY);
    CorpusOptions options = withCells(options(terminal), reporter);
    List<Circuit> designs = readDesigns(reporter);
    CorpusResult result;
    try (ProgressDisplay display = reporter.startProgress("corpus")) {
      terminal.interruption().handle();
      RunOptions run =
          RunOptions.defaults()
              .withSeed(seed.value())
              .withThreads(threads.count())
              .withCancellation(terminal.interruption()::isRequested)
              .withProgress(now -> display.update(now.fraction(), now.description()));
      result = Gatesmith.makeCorpus(designs, folder, options, run);
    }
    Report report = describe(result, designs.size());
    reporter.show(report);
    return report.status();
  }

  private CorpusOptions options(Terminal terminal) {
    if (folder.toString().isEmpty() || folder.equals(Input.STANDARD)) {
      throw new BadInputException("-o: a corpus needs a folder");
    }
    CorpusOptions options =
        CorpusOptions.defaults().withProbabilities(probabilities).withGzip(gzip).withResume(resume);
    options = recipes == null ? options : options.withRecipes(recipes);
    options = length == null ? options : options.withLength(length);
    options = networks == null ? options : options.withNetworks(Set.copyOf(networks));
    options = lut == null ? options : options.withLutInputs(lut);
    options = testShare == null ? options : options.withTestShare(testShare);
    String master = spark.master();
    return master == null ? options : options.withSpark(master, terminal::note);
  }

  private CorpusOptions withCells(CorpusOptions options, Reporter reporter) {
    Library library = reading.library(dontUse);
    TimingOptions timing = ports.options(library, reading);
    if (library == null) {
      if (!dontUse.isEmpty()) {
        throw new BadInputException("--dont-use needs --lib");
      }
      return options;
    }
    reporter.notes(library.notes());
    return options.withLibrary(library, timing);
  }

  /** One bad file stops all, since the split and the resumed runs depend on the set of designs. */
  private List<Circuit> readDesigns(Reporter reporter) {
    Inputs inputs = Inputs.of(named);
    reporter.notes(inputs.notes());
    var designs = new ArrayList<Circuit>();
    for (Input input : reading.inputs(inputs.files())) {
      Circuit design = input.read(reporter.terminal());
      reporter.notes(design.notes());
      if (design.latchCount() > 0) {
        reporter.notes(List.of(input.name() + ": the pins of its latches become ports"));
      }
      designs.add(design);
    }
    return designs;
  }

  private Report describe(CorpusResult result, int designs) {
    var notes = new ArrayList<String>();
    for (String task : result.withheld()) {
      notes.add(folder + ": " + task + " is withheld: its proof ran out of work");
    }
    if (result.isInterrupted()) {
      notes.add(folder + ": interrupted, so there is no index.csv yet; --resume goes on");
    }
    int test = result.testDesigns().size();
    return new Report(folder + ": " + Wording.count(result.circuitCount(), "circuit", "circuits"))
        .detail("samples", result.sampleCount() + ", each a design after a recipe")
        .detail("designs", (designs - test) + " for training, " + test + " for testing")
        .detail("check", "proved, each circuit against the one that it was made from")
        .field("output", folder.toString())
        .field("designs", designs)
        .field("test_designs", result.testDesigns())
        .field("samples", result.sampleCount())
        .field("circuits", result.circuitCount())
        .field("withheld", result.withheld())
        .field("interrupted", result.isInterrupted())
        .notes(notes)
        .endingIn(notes.isEmpty() ? Status.DONE : Status.UNDECIDED);
  }
}
