package dev.gatesmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.Format;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** One command line run in this process, and what it printed. */
record Run(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("gatesmith.root"));
  static final Path EXAMPLES = ROOT.resolve("examples");

  static Run of(Object... words) {
    return piping("", words);
  }

  static Run piping(String input, Object... words) {
    return watching(terminal -> {}, input, words);
  }

  /** Hands the terminal to {@code watcher} just before the command starts. */
  static Run watching(Consumer<Terminal> watcher, String input, Object... words) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var terminal = new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, 0);
    watcher.accept(terminal);
    String[] arguments = Arrays.stream(words).map(Object::toString).toArray(String[]::new);
    int status = Commands.run(terminal, arguments).code();
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Path save(Aig logic, Path file) {
    AtomicFile.write(file, out -> CircuitFiles.write(Design.of(logic), Format.AIGER, out));
    return file;
  }

  static Aig load(Path file) {
    return CircuitFiles.read(file).logic();
  }

  Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Status 2, the cause, and no stack trace. */
  void wasRefusedWith(String... cause) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).contains(cause).doesNotContain("\tat ", "Exception");
  }

  List<JsonNode> jsonLines() {
    try (var lines = new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out)) {
      return lines.readAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonNode json() {
    assertThat(out).hasLineCount(1);
    return jsonLines().get(0);
  }

  List<String> jsonKeys() {
    return json().properties().stream().map(field -> field.getKey()).toList();
  }
}
