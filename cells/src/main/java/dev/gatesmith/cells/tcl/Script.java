package dev.gatesmith.cells.tcl;

import dev.gatesmith.circuit.text.Source;
import java.util.List;

/** Tcl commands, parsed but not substituted. Immutable. */
public final class Script {
  record Statement(int line, List<Word> words) {}

  /**
   * The concatenation of its parts.
   *
   * @param expands whether it starts with <code>{*}</code>, and so stands for a list of words
   */
  record Word(int line, boolean expands, List<Part> parts) {}

  sealed interface Part {}

  record Text(String text) implements Part {}

  /** The name is a word, because an array's index is substituted. */
  record Variable(Word name) implements Part {}

  record Brackets(Script script) implements Part {}

  private final List<Statement> statements;

  Script(List<Statement> statements) {
    this.statements = List.copyOf(statements);
  }

  /** The bodies of conditions and loops are parsed when they run, as in Tcl. */
  public static Script parse(Source source) {
    return new ScriptParser(source, source.text(0, source.bytes().length), 1).script();
  }

  List<Statement> statements() {
    return statements;
  }
}
