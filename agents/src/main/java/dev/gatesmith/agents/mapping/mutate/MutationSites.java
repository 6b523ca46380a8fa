package dev.gatesmith.agents.mapping.mutate;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.DoubleLiteralExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Finds the places in an operator's syntax tree at which each kind of mutation makes sense. */
record MutationSites(TypeDeclaration<?> type) {
  /** A constant this large forbids a choice, and is no weight. */
  private static final double BARRIER = 1e6;

  private static final Set<BinaryExpr.Operator> ORDERINGS =
      Set.of(
          BinaryExpr.Operator.LESS,
          BinaryExpr.Operator.LESS_EQUALS,
          BinaryExpr.Operator.GREATER,
          BinaryExpr.Operator.GREATER_EQUALS);

  /**
   * The mutation sites of one kind. The helper methods of {@link CostTerms} are excluded, since
   * changing them only yields different noise.
   */
  <T extends Node> List<T> of(Class<T> kind, Predicate<T> fits) {
    return type.getMembers().stream()
        .filter(
            member ->
                !(member instanceof MethodDeclaration method
                    && CostTerms.METHODS.containsKey(method.getNameAsString())))
        .flatMap(member -> member.findAll(kind, fits).stream())
        .toList();
  }

  /** The values of variables and methods named as costs, or else of any that are doubles. */
  List<Expression> costs(SplittableRandom random) {
    var named = new ArrayList<Expression>();
    var others = new ArrayList<Expression>();
    for (VariableDeclarator variable : type.findAll(VariableDeclarator.class)) {
      if (variable.getTypeAsString().equals("double")) {
        variable.getInitializer().ifPresent((isCost(variable.getName()) ? named : others)::add);
      }
    }
    for (MethodDeclaration method : type.getMethods()) {
      if (method.getTypeAsString().equals("double")) {
        for (ReturnStmt result : method.findAll(ReturnStmt.class)) {
          result.getExpression().ifPresent((isCost(method.getName()) ? named : others)::add);
        }
      }
    }
    Predicate<Expression> lacksOption =
        value -> OptionScope.at(value).flatMap(OptionScope::option).isEmpty();
    named.removeIf(lacksOption);
    others.removeIf(lacksOption);
    return named.isEmpty() || random.nextInt(10) == 0 ? others : named;
  }

  /** Leaves out 0, a 1 that is no factor, and the barriers that keep a choice in time. */
  static boolean isWeight(DoubleLiteralExpr number) {
    boolean isFactor =
        number.getParentNode().orElseThrow() instanceof BinaryExpr product
            && product.getOperator() == BinaryExpr.Operator.MULTIPLY;
    return number.asDouble() > 0
        && number.asDouble() < BARRIER
        && (isFactor || number.asDouble() != 1);
  }

  private static boolean isCost(Node name) {
    return name.toString().matches("(?i).*(cost|score).*");
  }

  static boolean isWeightedSum(BinaryExpr sum) {
    return (sum.getOperator() == BinaryExpr.Operator.PLUS
            || sum.getOperator() == BinaryExpr.Operator.MINUS)
        && sum.getRight() instanceof BinaryExpr product
        && (product.getLeft() instanceof DoubleLiteralExpr
            || product.getLeft() instanceof EnclosedExpr);
  }

  /**
   * Excludes loop conditions, where a change indexes out of bounds, and comparisons with an
   * integer, where it makes the test constant.
   */
  static boolean isDecision(BinaryExpr comparison) {
    return ORDERINGS.contains(comparison.getOperator())
        && !comparison.getRight().isIntegerLiteralExpr()
        && !(comparison.getParentNode().orElseThrow() instanceof ForStmt);
  }
}
