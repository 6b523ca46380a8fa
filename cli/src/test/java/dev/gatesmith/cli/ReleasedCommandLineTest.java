package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.fixtures.Released;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedCommandLineTest {
  /** Objects whose keys are the names of ports, cells and the like. */
  private static final Set<String> TALLIES = Set.of("counts", "verdicts", "left_out", "inputs");

  /** Between them these print every key. IN stands for the examples, and OUT for a new folder. */
  private static final String RUNS =
      """
      stats IN/full_adder.blif IN/none.aig
      convert IN/full_adder.blif -o OUT/adder.aig
      optimize IN/full_adder.blif -o OUT/a.aig
      generate IN/full_adder.blif -o OUT/a.aig --playouts 0 --show-tokens
      generate IN/full_adder.blif -o OUT/a.aig --playouts 0 --er 0.2
      map IN/full_adder.blif -o OUT/a.blif --lut 4
      map IN/full_adder.blif -o OUT/cells.v --lib IN/cells.lib
      stats OUT/cells.v --lib IN/cells.lib
      approx IN/full_adder.blif -o OUT/rough.aig --er 0.5 --effort fast --lib IN/cells.genlib
      approx IN/full_adder.blif -o OUT/a.aig --wce 1,2 --effort fast --lut 4
      error IN/full_adder.blif OUT/rough.aig
      cec IN/full_adder.blif OUT/rough.aig
      dataset -o OUT/lessons --random 100 --teacher-steps 50
      train OUT/lessons -o OUT/model --steps 1 --batch-size 2
      finetune IN/alu.v IN/multiplier.v -o OUT/tuned --windows 40 --steps 1 --rounds 1
      evolve IN/alu.v IN/crc32.v IN/full_adder.blif --lib IN/cells.genlib -o OUT/run --iterations 1 --threads 1
      """;

  @TempDir Path folder;

  @Test
  void theCommandsAndFlagsAreTheReleasedOnes() {
    var flags = new ArrayList<String>();
    for (String command : matches("(?m)^  ([a-z]+)  +[A-Z]", Run.of("--help").out())) {
      String help = Run.of(command, "--help").succeeded().out();
      matches("(?m)(?:^ {2,6}|(?<=^  -\\w), )(--?[a-z][a-z-]*)", help)
          .forEach(flag -> flags.add(command + " " + flag));
    }
    Released.requireListed("flags", flags);
  }

  @Test
  void theJsonKeysAreTheReleasedOnes() {
    var keys = new ArrayList<String>();
    for (String line : RUNS.lines().toList()) {
      String[] words = (line + " --json").split(" ", -1);
      Run run = Run.of(Stream.of(words).map(this::place).toArray());
      assertThat(run.jsonLines()).as(line + "\n" + run.err()).isNotEmpty();
      run.jsonLines().forEach(report -> addKeys(words[0] + " ", report, keys));
    }
    Released.requireListed("json-keys", keys);
  }

  private Object place(String word) {
    if (word.startsWith("IN/")) {
      return Run.EXAMPLES.resolve(word.substring("IN/".length()));
    }
    return word.startsWith("OUT/") ? folder.resolve(word.substring("OUT/".length())) : word;
  }

  private static void addKeys(String path, JsonNode node, List<String> keys) {
    if (node.isArray()) {
      node.forEach(element -> addKeys(path, element, keys));
    }
    for (var field : node.properties()) {
      keys.add(path + field.getKey());
      if (!TALLIES.contains(field.getKey())) {
        addKeys(path + field.getKey() + ".", field.getValue(), keys);
      }
    }
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
