package dev.gatesmith.cli.abc;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.terminal.Terminal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs ABC's commands. The first one that fails ends the session with an exception, so that Yosys
 * sees the process end and does not wait for it.
 */
final class Session {
  private static final int MAX_NESTING = 16;
  private static final byte[] PROMPT = "abc 01> ".getBytes(StandardCharsets.US_ASCII);

  private final Terminal terminal;
  private final Settings settings;
  private final Libraries libraries = new Libraries();
  private Request request = new Request();
  private @Nullable Abc9Synthesis abc9;
  private int nesting;
  private boolean hasQuit;
  private boolean hasWritten;

  Session(Terminal terminal, Settings settings) {
    this.terminal = terminal;
    this.settings = settings;
  }

  void runScript(Path script) {
    List<String> lines = ScriptText.lines(script);
    for (int i = 0; i < lines.size(); i++) {
      runLine(lines.get(i), script + ":" + (i + 1));
    }
  }

  /** Messages name {@code place}. */
  void runLine(String line, String place) {
    for (Instruction instruction : Instruction.parse(line, place)) {
      if (!hasQuit) {
        run(instruction);
      }
    }
  }

  /** Runs standard input line by line. As ABC does, it prompts for each line and repeats it. */
  void converse() {
    var in = new BufferedReader(new InputStreamReader(terminal.in(), StandardCharsets.UTF_8));
    try {
      for (int number = 1; !hasQuit; number++) {
        prompt();
        String line = in.readLine();
        if (line == null) {
          return;
        }
        terminal.result(line);
        runLine(line, "<stdin>:" + number);
      }
    } catch (IOException e) {
      throw BadInputException.in("<stdin>", "the conversation broke off: " + e.getMessage());
    }
  }

  /** Without this, a script that ends in another writer would seem to have worked. */
  void end() {
    if ((request.hasCircuit() || abc9 != null) && !hasWritten) {
      terminal.note(
          "nothing was written: Gatesmith does its work at write_blif or &write, and has no other writer");
    }
  }

  private void prompt() throws IOException {
    terminal.out().write(PROMPT);
    terminal.out().flush();
  }

  private void run(Instruction instruction) {
    switch (instruction.name()) {
      case "echo" -> terminal.result(String.join(" ", instruction.arguments()));
      case "source" -> source(instruction);
      case "empty" -> {
        request = new Request();
        abc9 = null;
      }
      case "quit", "q" -> hasQuit = true;
      case "read_blif", "read" -> {
        request = request.hasCircuit() ? new Request() : request;
        request.readCircuit(instruction);
        hasWritten = false;
      }
      case "read_lib", "read_library", "read_genlib" -> request.addLibrary(instruction);
      case "read_constr" -> request.readConstraints(instruction);
      case "read_lut" -> request.readLutFile(instruction);
      case "write_blif" -> write(instruction);
      case "read_box" -> request.readBoxFile(instruction);
      case "&read", "&r" -> {
        abc9 = new Abc9Synthesis(instruction.file());
        hasWritten = false;
      }
      case "&write", "&w" -> writeXaiger(instruction);
      case "cover" -> throw instruction.refusal("Gatesmith does not serve abc -sop");
      // Some versions of Yosys share their cache with the real ABC, which must find nothing of
      // Gatesmith's there.
      case "write_scl" -> throw instruction.refusal("Gatesmith reads the Liberty files themselves");
      case "read_scl" ->
          throw instruction.refusal(
              "this is a library that Yosys cached in ABC's own format; delete "
                  + instruction.file()
                  + ", or set TMPDIR to an empty folder");
      default -> request.add(instruction);
    }
  }

  private void write(Instruction write) {
    logWritten(new Synthesis(request, settings, libraries).run(write));
  }

  private void writeXaiger(Instruction write) {
    if (abc9 == null) {
      throw write.refusal("no XAIGER file has been read: &read must come first");
    }
    logWritten(abc9.write(write, request, settings));
  }

  private void logWritten(List<String> lines) {
    for (String line : lines) {
      terminal.result("gatesmith: " + line);
    }
    hasWritten = true;
  }

  private void source(Instruction source) {
    if (nesting == MAX_NESTING) {
      throw source.refusal("scripts call each other more than " + MAX_NESTING + " deep");
    }
    nesting++;
    runScript(source.file());
    nesting--;
  }
}
