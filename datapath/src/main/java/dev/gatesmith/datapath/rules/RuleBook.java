package dev.gatesmith.datapath.rules;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.egraph.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The rules of one run, by family. A rule enters only with its proof.
 *
 * <pre>{@code
 * RuleBook book = RuleBook.builtIn();
 * book.add("square.difference: (- (* a a) (* b b)) => (* (+ a b) (- a b))", Budget.unlimited());
 * List<Rule<Interval>> rules = book.rules(Set.of("square", "sum"));
 * }</pre>
 */
public final class RuleBook {
  private static final int MAX_FILE_RULES = 1000;

  private final Map<String, List<Rule<Interval>>> families = new LinkedHashMap<>();
  private final List<String> lines = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private RuleBook() {}

  public static RuleBook builtIn() {
    var book = new RuleBook();
    try (InputStream in =
        Objects.requireNonNull(RuleBook.class.getResourceAsStream("built-in.rules"))) {
      book.addText(
          "built-in.rules",
          new String(in.readAllBytes(), StandardCharsets.UTF_8),
          Budget.unlimited());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return book;
  }

  /** Adds a file's rules. One that is malformed or has no proof is bad input. */
  public void addFile(Source file, Budget budget) {
    addText(file.name(), new String(file.bytes(), StandardCharsets.UTF_8), budget);
  }

  private void addText(String name, String text, Budget budget) {
    int number = 0;
    int before = lines.size();
    for (String line : text.lines().toList()) {
      number++;
      String rule = withoutComment(line);
      if (!rule.isEmpty()) {
        if (lines.size() - before == MAX_FILE_RULES) {
          throw BadInputException.at(
              name, number, "a file holds at most " + MAX_FILE_RULES + " rules");
        }
        try {
          add(rule, budget);
        } catch (IllegalArgumentException e) {
          throw BadInputException.at(name, number, String.valueOf(e.getMessage()));
        }
      }
    }
  }

  static String withoutComment(String line) {
    return line.split("#", 2)[0].strip();
  }

  /**
   * Proves one line and adds it.
   *
   * @throws IllegalArgumentException with the cause, if it is malformed, false or not proved
   */
  public void add(String line, Budget budget) {
    List<WordRule> directions = RuleParser.parse(line);
    WordRule forward = directions.get(0);
    int width = RuleProver.prove(forward, budget);
    for (WordRule rule : directions) {
      families
          .computeIfAbsent(rule.family(), family -> new ArrayList<>())
          .add(rule.provedAt(width));
    }
    lines.add(line);
    if (width < RuleProver.NORMAL_FORM_WIDTH) {
      notes.add(
          "rule "
              + Source.quote(forward.name())
              + " is proved by SAT, and used, for operands of up to "
              + width
              + " bits with their sign");
    }
  }

  public List<String> families() {
    return List.copyOf(families.keySet());
  }

  public List<Rule<Interval>> rules(Set<String> chosen) {
    return families.entrySet().stream()
        .filter(family -> chosen.contains(family.getKey()))
        .flatMap(family -> family.getValue().stream())
        .toList();
  }

  /** Each rule as it was written. */
  public List<String> lines() {
    return List.copyOf(lines);
  }

  /** Which rules are limited to narrow operands. */
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
