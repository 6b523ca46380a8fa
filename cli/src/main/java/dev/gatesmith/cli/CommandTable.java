package dev.gatesmith.cli;

import dev.gatesmith.cli.abc.AbcCommand;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.command.approximate.ApproxCommand;
import dev.gatesmith.cli.command.approximate.ErrorCommand;
import dev.gatesmith.cli.command.approximate.LibraryCommand;
import dev.gatesmith.cli.command.corpus.CorpusCommand;
import dev.gatesmith.cli.command.datapath.DatapathCommand;
import dev.gatesmith.cli.command.evolution.EvolveCommand;
import dev.gatesmith.cli.command.exact.GenerateCommand;
import dev.gatesmith.cli.command.exact.OptimizeCommand;
import dev.gatesmith.cli.command.inspect.CecCommand;
import dev.gatesmith.cli.command.inspect.ConvertCommand;
import dev.gatesmith.cli.command.inspect.StatsCommand;
import dev.gatesmith.cli.command.mapping.MapCommand;
import dev.gatesmith.cli.command.mapping.SpecializeCommand;
import dev.gatesmith.cli.command.training.DatasetCommand;
import dev.gatesmith.cli.command.training.FinetuneCommand;
import dev.gatesmith.cli.command.training.TrainCommand;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one list of commands. Dispatch, help, completion, {@link CdsTrainingRun} and the tests of the
 * released flags and JSON keys all read it.
 *
 * <p>To add a command, add a row here and a file {@code dist/launcher/jvm/NAME.options}.
 */
final class CommandTable {
  /** A heading of {@code --help}. */
  enum Group {
    SYNTHESIS("Optimize and map"),
    APPROXIMATION("Approximate"),
    INSPECTION("Check and convert"),
    LEARNING("Train and evolve"),
    INTEGRATION("Work with other tools");

    final String heading;

    Group(String heading) {
      this.heading = heading;
    }
  }

  /** Whether the launcher archives a command's classes, which pays if its runs can be short. */
  enum Classes {
    ARCHIVED,
    NOT_ARCHIVED
  }

  /**
   * A command.
   *
   * @param samples quick runs, one a line, in the syntax of {@link SampleRun}. Between them they
   *     print every JSON key of the command. A run may read what one above it wrote, unless it is
   *     archived and that one is not.
   */
  record Row(
      String name, Group group, Class<? extends Subcommand> type, Classes classes, String samples) {
    Subcommand create() {
      try {
        return type.getDeclaredConstructor().newInstance();
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("cannot create the command " + name, e);
      }
    }

    List<SampleRun> sampleRuns() {
      return samples.lines().map(line -> new SampleRun(name + " " + line)).toList();
    }
  }

  static final List<Row> ROWS =
      List.of(
          new Row(
              "optimize",
              Group.SYNTHESIS,
              OptimizeCommand.class,
              Classes.ARCHIVED,
              """
              IN/alu.v -o OUT/alu.aig --effort fast
              IN/full_adder.blif -o OUT/adder.aag
              IN/full_adder.blif -o OUT/adder.eqn --objective fhe --effort fast
              """),
          new Row(
              "generate",
              Group.SYNTHESIS,
              GenerateCommand.class,
              Classes.ARCHIVED,
              """
              IN/full_adder.blif -o OUT/a.aig --playouts 2 --show-tokens
              IN/full_adder.blif -o OUT/rough.aig --playouts 0 --er 0.2
              """),
          new Row(
              "map",
              Group.SYNTHESIS,
              MapCommand.class,
              Classes.ARCHIVED,
              """
              OUT/alu.aig -o OUT/luts.blif --lut 6
              IN/rotator.v -o OUT/tunable.blif --lut 4 --param amount --tunable all --effort fast
              OUT/alu.aig -o OUT/cells.blif --lib IN/cells.genlib
              IN/full_adder.blif -o OUT/searched.blif --lib IN/cells.genlib --effort max
              IN/full_adder.blif -o OUT/saturated.blif --lut 4 --effort max --engines egraph
              IN/full_adder.blif -o OUT/cells.v --lib IN/cells.lib
              OUT/alu.aig -o OUT/timed.v --lib IN/cells.lib --sdc IN/alu.sdc --effort fast
              """),
          new Row(
              "datapath",
              Group.SYNTHESIS,
              DatapathCommand.class,
              Classes.NOT_ARCHIVED,
              "IN/luma.v -o OUT/luma.v --lib IN/cells.genlib --effort fast --front OUT/luma"),
          new Row(
              "specialize",
              Group.SYNTHESIS,
              SpecializeCommand.class,
              Classes.ARCHIVED,
              "OUT/tunable.blif --set amount=5 -o OUT/special.blif"),
          new Row(
              "approx",
              Group.APPROXIMATION,
              ApproxCommand.class,
              Classes.NOT_ARCHIVED,
              """
              IN/full_adder.blif -o OUT/rough.aig --er 0.5 --effort fast --lib IN/cells.genlib --vectors IN/full_adder.txt
              IN/full_adder.blif -o OUT/a.aig --wce 1,2 --effort fast --lut 4
              IN/accelerators/pair.v -o OUT/pair.v --images IN/accelerators/hills.pgm --window 2x1 --psnr 25 --ssim 0.8 --strategy learn --engines passes --effort fast
              """),
          new Row(
              "error",
              Group.APPROXIMATION,
              ErrorCommand.class,
              Classes.ARCHIVED,
              """
              IN/full_adder.blif OUT/rough.aig
              IN/accelerators/pair.v IN/accelerators/pair.v --images IN/accelerators/hills.pgm --window 2x1
              IN/sequential/smooth.v IN/sequential/smooth_cheap.v --cycles 4 --limit wce=1 --vcd OUT/trace.vcd
              """),
          new Row(
              "library",
              Group.APPROXIMATION,
              LibraryCommand.class,
              Classes.NOT_ARCHIVED,
              """
              mul2u -o OUT/parts --points 1 --effort fast
              --import OUT/parts -o OUT/parts_in_luts --lut 4 --keep 1
              --import OUT/parts -o OUT/parts_in_gates --keep 1
              """),
          new Row(
              "cec",
              Group.INSPECTION,
              CecCommand.class,
              Classes.ARCHIVED,
              """
              IN/alu.v OUT/alu.aig
              IN/full_adder.blif OUT/rough.aig
              """),
          new Row(
              "stats",
              Group.INSPECTION,
              StatsCommand.class,
              Classes.ARCHIVED,
              """
              IN/ OUT/adder.aag IN/none.aig
              OUT/cells.v --lib IN/cells.lib
              OUT/timed.v --lib IN/cells.lib --sdc IN/alu.sdc
              """),
          new Row(
              "convert",
              Group.INSPECTION,
              ConvertCommand.class,
              Classes.ARCHIVED,
              """
              OUT/alu.aig -o OUT/alu.blif
              OUT/alu.blif -o OUT/alu.v.gz
              IN/full_adder.blif -o OUT/adder.truth
              """),
          new Row(
              "dataset",
              Group.LEARNING,
              DatasetCommand.class,
              Classes.NOT_ARCHIVED,
              """
              -o OUT/examples --random 100 --teacher-steps 50
              IN/alu.v -o OUT/mapped --mapped 4
              """),
          new Row(
              "train",
              Group.LEARNING,
              TrainCommand.class,
              Classes.NOT_ARCHIVED,
              "OUT/examples -o OUT/model --steps 1 --batch-size 2"),
          new Row(
              "finetune",
              Group.LEARNING,
              FinetuneCommand.class,
              Classes.NOT_ARCHIVED,
              """
              IN/alu.v IN/multiplier.v -o OUT/tuned --windows 40 --steps 1 --rounds 1
              IN/full_adder.blif IN/alu.v --lut 3 -o OUT/for_luts --windows 100 --steps 1
              IN/full_adder.blif --lib IN/cells.lib --part delays -o OUT/delays --windows 4 --steps 1
              """),
          new Row(
              "corpus",
              Group.LEARNING,
              CorpusCommand.class,
              Classes.NOT_ARCHIVED,
              "IN/full_adder.blif -o OUT/corpus --recipes 1 --length 1 --networks aig --lut 0"),
          new Row(
              "evolve",
              Group.LEARNING,
              EvolveCommand.class,
              Classes.NOT_ARCHIVED,
              """
              IN/alu.v IN/crc32.v IN/full_adder.blif --lib IN/cells.genlib -o OUT/run \
              --iterations 1 --threads 1
              """),
          new Row(
              "abc",
              Group.INTEGRATION,
              AbcCommand.class,
              Classes.ARCHIVED,
              """
              -c 'read "IN/full_adder.blif"; strash; if -K 4; write_blif "OUT/a.blif"'
              -c 'read "IN/full_adder.blif"; read_lib "IN/cells.lib"; &nf; write_blif "OUT/a.blif"'
              """),
          new Row(
              "completion", Group.INTEGRATION, CompletionCommand.class, Classes.NOT_ARCHIVED, ""));

  private CommandTable() {}

  static @Nullable Row find(String name) {
    for (Row row : ROWS) {
      if (row.name().equals(name)) {
        return row;
      }
    }
    return null;
  }

  static List<String> names() {
    return ROWS.stream().map(Row::name).toList();
  }
}
