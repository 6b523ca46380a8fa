package dev.gatesmith.formats.verilog;

import java.util.List;
import java.util.Optional;

/** The syntax of a procedural statement. */
sealed interface Statement {
  Statement EMPTY = new Block(List.of());

  record Block(List<Statement> statements) implements Statement {}

  /** A blocking assignment is written {@code =}, and a non-blocking one {@code <=}. */
  record Assignment(Expression target, Expression value, boolean blocking, int line)
      implements Statement {}

  /** A chain of {@code else if}. Being flat, it may be of any length. */
  record If(List<Branch> branches, Statement otherwise) implements Statement {}

  /** {@code keyword} is case, casez or casex. */
  record Case(
      String keyword,
      Expression selector,
      List<CaseItem> items,
      Optional<Statement> otherwise,
      int line)
      implements Statement {}

  record For(Assignment start, Expression condition, Assignment step, Statement body)
      implements Statement {}

  record Branch(Expression condition, Statement body, int line) {}

  record CaseItem(List<Expression> labels, Statement body, int line) {}
}
