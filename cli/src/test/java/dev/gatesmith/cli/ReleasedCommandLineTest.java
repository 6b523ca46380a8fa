package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.fixtures.Released;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ReleasedCommandLineTest {
  /** Objects whose keys are the names of ports, cells and the like. */
  private static final Set<String> TALLIES =
      Set.of("counts", "verdicts", "left_out", "inputs", "trace");

  @TempDir Path folder;

  @Test
  void theCommandsAndFlagsAreTheReleasedOnes() {
    var flags = new ArrayList<String>();
    for (String command : CommandTable.names()) {
      String help = Run.of(command, "--help").succeeded().out();
      matches("(?m)(?:^ {2,6}|(?<=^  -\\w), )(--?[a-z][a-z-]*)", help)
          .forEach(flag -> flags.add(command + " " + flag));
    }
    Released.requireListed("flags", flags);
  }

  /** Running every command takes too long for the quick tests. */
  @Tag("external")
  @Test
  void theJsonKeysAreTheReleasedOnes() {
    var keys = new ArrayList<String>();
    for (CommandTable.Row row : CommandTable.ROWS) {
      boolean hasJson = new CommandLine(row.create()).getCommandSpec().findOption("--json") != null;
      for (SampleRun sample : row.sampleRuns()) {
        var words = new ArrayList<>(List.of(sample.arguments(Run.EXAMPLES, folder)));
        if (hasJson) {
          words.add("--json");
          Run run = Run.of(words.toArray());
          assertThat(run.jsonLines()).as(sample + "\n" + run.err()).isNotEmpty();
          run.jsonLines().forEach(report -> addKeys(row.name() + " ", report, keys));
        } else {
          Run.of(words.toArray()).succeeded();
        }
      }
    }
    Released.requireListed("json-keys", keys);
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
