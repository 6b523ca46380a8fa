package dev.gatesmith.datapath.rules;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.word.WordDesign;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Asks a language model for new rules, and for the families to use next. A reply is only ever
 * parsed as data, and a rule in it is used only once {@link RuleBook} has proved it.
 */
public final class RuleAdvice {
  private static final int MAX_PROPOSALS = 40;
  private static final int MAX_DESIGN_LINES = 600;

  private static final String LANGUAGE =
      """
      You help to optimize an arithmetic circuit by equality saturation. The goal is %s.

      Terms are S-expressions over exact integers, so nothing overflows:
        (+ a b) (- a b) (* a b) (neg a) (<< a s) (>> a s), where >> rounds down
        (~ a) (& a b) (| a b) (^ a b), on two's complement of unlimited width
        (< a b) (== a b), which give 1 or 0
        (mux c a b), which is a if c is not 0, and else b
        (unsigned a 8) (signed a 8), the low 8 bits of a; the width is a number
      A leaf is a variable or a decimal integer. +, *, &, |, ^ and == match in either order.

      A rule is one line, with => or, for both directions, <=>:
        family.name: LEFT => RIGHT where c:bit s:amount x:unsigned
      A variable that 'where' does not list is any integer. A variable shift amount needs s:amount.

      In hardware, constant shifts and slices are free. Sums and products that are used once merge
      into one carry-save tree. A sum that is shared or shifted needs an adder of its own.

      The rules so far:
      %s

      The design:
      %s
      """;

  /** A model's reply to a prompt, or nothing if the budget ends first. */
  @FunctionalInterface
  public interface Advisor {
    Optional<String> ask(String prompt, Budget budget);
  }

  private final Advisor advisor;
  private final RuleBook book;
  private final String goal;
  private final String design;
  private final List<String> accepted = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private int rejected;

  /** {@code goal} completes "The goal is". */
  public RuleAdvice(Advisor advisor, RuleBook book, WordDesign design, String goal) {
    this.advisor = advisor;
    this.book = book;
    this.goal = goal;
    this.design =
        TermText.of(design).lines().limit(MAX_DESIGN_LINES).collect(Collectors.joining("\n"));
  }

  /** Adds the proposed rules that are proved to the book. */
  public void proposeRules(Budget budget) {
    String request =
        "Propose up to "
            + MAX_PROPOSALS
            + " new rules that would help this design, one a line."
            + " Each is checked by a prover, and dropped unless it holds for all values. Give no proofs.\n";
    Optional<String> reply = advisor.ask(context() + request, budget);
    List<String> proposals =
        lines(reply).filter(line -> line.contains("=>")).distinct().limit(MAX_PROPOSALS).toList();
    if (proposals.isEmpty()) {
      notes.add(
          reply.isEmpty()
              ? "the model did not propose rules in time"
              : "the model's reply has no rule");
    }
    for (String line : proposals) {
      try {
        book.add(line, budget);
        accepted.add(line);
      } catch (IllegalArgumentException e) {
        rejected++;
        notes.add("a proposed rule is dropped: " + e.getMessage());
      }
    }
  }

  /** The families that the model names, given a line for each round so far. Empty if none. */
  public Set<String> chooseFamilies(List<String> history, Budget budget) {
    String request =
        "Too many rules fill the e-graph before the useful ones apply. The rounds so far, each with its"
            + " families and its best cost over the input's:\n"
            + String.join("\n", history)
            + "\n\nChoose the families for the next round from: "
            + String.join(" ", book.families())
            + "\nAnswer with one line, such as\nuse: sum factor\n";
    return lines(advisor.ask(context() + request, budget))
        .filter(line -> line.startsWith("use:"))
        .flatMap(line -> Stream.of(line.split("[\\s,:]+", -1)).skip(1))
        .filter(book.families()::contains)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The proposed rules that were proved, in the syntax of a rule file. */
  public List<String> accepted() {
    return List.copyOf(accepted);
  }

  public int rejected() {
    return rejected;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  private String context() {
    return LANGUAGE.formatted(goal, String.join("\n", book.lines()), design) + "\n";
  }

  /** Without the marks of Markdown's lists and code. */
  private static Stream<String> lines(Optional<String> reply) {
    return reply.stream()
        .flatMap(String::lines)
        .map(
            line ->
                RuleBook.withoutComment(line.replace("`", ""))
                    .replaceFirst("^([-*]|\\d+\\.)\\s+", ""));
  }
}
