package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.cli.terminal.Failure;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class UsageTest {
  static List<String> commands() {
    return CommandTable.names();
  }

  @Test
  void theHelpGroupsTheCommandsByJob() {
    assertThat(Run.of("--help").out())
        .containsSubsequence("Optimize and map:", "\n  map ", "Check and convert:", "\n  cec ");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandIsListedAndHasHelpWithAnExample(String command) {
    assertThat(Run.of("--help").succeeded().out()).contains("\n  " + command + " ");
    Run help = Run.of(command, "--help").succeeded();
    assertThat(help.out()).contains("Example", "gatesmith", command);
    assertThat(help.err()).isEmpty();
    assertThat(Run.of("help", command)).isEqualTo(help);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stast a.v                        | Did you mean stats
          stats                            | IN
          stats a.v --threads 0            | --threads
          stats a.v --threads two          | not a whole number
          stats a.v --format edif          | not one of aig, aag, blif
          stats a.v --format blif          | contradicts --format
          stats a.v --input-format dot     | never read
          stats - -                        | only once
          convert a.v                      | --output
          convert a.v -o b.v --verify none | not one of auto, full
          cec a.v                          | B
          cec a.v b.v c.v                  | c.v
          cec a.v b.v --time 0             | above 0
          cec a.v b.v --time NaN           | above 0
          cec a.v b.v --time 1d            | above 0
          optimize a.v -o b.v --time -1                       | above 0
          optimize a.v -o b.v --time 1 --effort max           | give one of them
          map a.v -o b.v --lut 4 --time 1 --effort max        | give one of them
          map a.v -o b.v --lut 4 --engines rewire             | need --time or --effort max
          map a.v -o b.v --lut 4 --time 1 --cover tree        | needs the dag cover
          map a.v -o b.v --lut 4 --time 1 --param p           | do not work with --param
          optimize a.v -o b.v --effort heroic                 | not one of fast, default, max
          optimize a.v -o b.v --engines passes,magic          | not one of passes, rewire
          optimize a.v -o b.v --engines ,                     | engine
          optimize a.v -o b.v --effort fast --model m         | do nothing here
          optimize a.v -o b.v --effort fast --engines transformer | runs no model
          optimize a.v -o b.v --model gone.safetensors        | gone.safetensors: no such file
          generate a.v -o b.v --playouts -1                   | not a whole number
          generate a.v -o b.v --playouts 99999999             | playouts must be from 0 to
          generate a.v -o b.v --policy uniform --backend simd | does nothing
          dataset -o d --random 0                             | no examples
          dataset -o d --windows 5                            | no design
          train gone -o m                                     | gone
          train d -o m --steps 0                              | --steps
          train d -o m --learning-rate 7                      | at most 1
          train d -o m --from m --config paper                | leave out --config
          """)
  void senselessUsageIsRefusedWithItsCause(String line, String cause) {
    Run run = Run.of((Object[]) line.split(" "));
    run.wasRefusedWith(cause);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"optimze, optimize", "opt, optimize", "mpa, map", "STATS, stats"})
  void aMistypedCommandGetsTheOneNearestToIt(String typed, String meant) {
    Run.of(typed).wasRefusedWith("Did you mean " + meant + "? ");
    assertThat(Run.of("synthesize").err()).doesNotContain("Did you mean");
  }

  @Test
  void completionOffersValuesAsTheyAreTyped() {
    assertThat(Run.of("completion").succeeded().out())
        .contains("(\"fast\" \"default\" \"max\")", "(\"aig\" \"aag\" \"blif\" \"v\" ");
  }

  @Test
  void noCommandIsAnErrorAndTheVersionIsNot() {
    Run.of().wasRefusedWith("Usage: gatesmith");
    assertThat(Run.of("--version").succeeded().out()).matches("gatesmith \\d+\\.\\d+\\.\\d+.*\n");
  }

  @Test
  void statsCountsWhatTheFileHolds() {
    String toggle = "aag 3 1 1 1 1\n2\n4 6\n4\n6 2 5\n";
    assertThat(Run.piping(toggle, "stats", "-").succeeded().out())
        .isEqualTo("<stdin>: 1 input, 1 output, 1 latch, 1 gate, depth 1\n");
    assertThat(Run.piping(toggle, "stats", "-", "--json").jsonKeys())
        .containsExactly(
            "input",
            "name",
            "inputs",
            "outputs",
            "latches",
            "properties",
            "gates",
            "depth",
            "ands",
            "xors",
            "and_depth",
            "notes");
  }

  @Test
  void aNameCannotCommandTheTerminal() {
    Run.of("stats", "\033[2J.aig").wasRefusedWith("\\u001b[2J.aig: no such file");
  }

  @Test
  void anAnswerThatCannotBePrintedIsNoSuccess() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    var terminal =
        new Terminal(InputStream.nullInputStream(), closed, OutputStream.nullOutputStream(), 0);
    assertThat(Commands.run(terminal, "stats", Run.EXAMPLES.toString()))
        .isEqualTo(Status.BAD_INPUT);
  }

  @Test
  void anUnforeseenExceptionIsAnInternalFault() {
    Failure failure = Failure.of(new IllegalStateException("broken"), "a.v");
    assertThat(failure.status().code()).isEqualTo(4);
    assertThat(failure.message()).contains("a.v: internal fault", "broken");
  }
}
