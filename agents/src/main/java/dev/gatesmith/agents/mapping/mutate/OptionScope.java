package dev.gatesmith.agents.mapping.mutate;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.stmt.ForStmt;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The variables in scope at a cost expression, by which a new term can query the candidate, plan or
 * cut that is being costed.
 *
 * @param view the parameter through which the operator queries the mapper
 * @param type that parameter's type
 * @param option the variable that holds the index of the candidate or plan, if there is one. A view
 *     of a cut shows only that cut, so its variable is the empty text
 */
record OptionScope(String view, String type, Optional<String> option) {
  private static final Set<String> VIEW_TYPES =
      Set.of("Candidates", "ExactCandidates", "Plans", "Cut", "MatchedCut");

  static Optional<OptionScope> at(Node node) {
    var numbers = new ArrayList<String>();
    for (Node at = node; at != null; at = at.getParentNode().orElse(null)) {
      if (at instanceof ForStmt loop && loop.getBody().isAncestorOf(node)) {
        loop.getInitialization().stream()
            .filter(start -> start.isVariableDeclarationExpr())
            .forEach(
                start ->
                    numbers.add(
                        start.asVariableDeclarationExpr().getVariable(0).getNameAsString()));
      } else if (at instanceof MethodDeclaration method) {
        method.getParameters().forEach(parameter -> numbers.add(parameter.getNameAsString()));
        return method.getParameters().stream()
            .filter(parameter -> VIEW_TYPES.contains(parameter.getTypeAsString()))
            .findFirst()
            .map(view -> of(method, view, numbers));
      }
    }
    return Optional.empty();
  }

  boolean isPlans() {
    return type.equals("Plans");
  }

  boolean isCut() {
    return type.endsWith("Cut");
  }

  /** Fills in a text in which VIEW and OPTION stand for the two names. */
  String fill(String template) {
    return template.replace("VIEW", view).replace("OPTION", option.orElse(""));
  }

  /** Takes as the index the first variable that the method passes to an area or arrival query. */
  private static OptionScope of(MethodDeclaration method, Parameter view, List<String> variables) {
    Optional<String> option =
        method.findAll(MethodCallExpr.class).stream()
            .filter(call -> call.getNameAsString().matches("arrival|(?i).*area.*"))
            .filter(call -> call.getScope().equals(Optional.of(view.getNameAsExpression())))
            .flatMap(call -> call.getArguments().getFirst().stream())
            .map(Node::toString)
            .filter(variables::contains)
            .findFirst();
    String type = view.getTypeAsString();
    return new OptionScope(
        view.getNameAsString(), type, type.endsWith("Cut") ? Optional.of("") : option);
  }
}
