package dev.gatesmith.agents.mutate;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.DoubleLiteralExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.printer.DefaultPrettyPrinter;
import com.github.javaparser.printer.configuration.DefaultConfigurationOption;
import com.github.javaparser.printer.configuration.DefaultPrinterConfiguration;
import com.github.javaparser.printer.configuration.Indentation;
import dev.gatesmith.agents.plan.Plan;
import dev.gatesmith.agents.program.EvolveBlock;
import dev.gatesmith.agents.program.Operator;
import dev.gatesmith.mapper.operators.MatchPhase;
import dev.gatesmith.mapper.operators.MatchPhaseExact;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Makes one random change to an operator: a constant, a comparison, a cost term, a tie-break or its
 * schedule.
 */
public final class Mutator {
  /** A changed source, and the change in words. */
  public record Mutation(String source, String description) {}

  private static final MathContext DIGITS = new MathContext(3);
  private static final Map<BinaryExpr.Operator, BinaryExpr.Operator> OTHER_STRICTNESS =
      Map.of(
          BinaryExpr.Operator.LESS, BinaryExpr.Operator.LESS_EQUALS,
          BinaryExpr.Operator.LESS_EQUALS, BinaryExpr.Operator.LESS,
          BinaryExpr.Operator.GREATER, BinaryExpr.Operator.GREATER_EQUALS,
          BinaryExpr.Operator.GREATER_EQUALS, BinaryExpr.Operator.GREATER);
  private static final Map<String, String> RELATED_QUESTIONS =
      Map.of(
          "deadline", "expectedDeadline",
          "expectedDeadline", "deadline",
          "required", "expectedRequired",
          "expectedRequired", "required");

  private final JavaParser parser;
  private final TypeDeclaration<?> type;
  private final Plan plan;
  private final SplittableRandom random;

  private Mutator(JavaParser parser, TypeDeclaration<?> type, Plan plan, SplittableRandom random) {
    this.parser = parser;
    this.type = type;
    this.plan = plan;
    this.random = random;
  }

  /** Empty if the kind of change that was drawn has no place in this source. */
  public static Optional<Mutation> mutate(String source, Plan plan, SplittableRandom random) {
    EvolveBlock block = EvolveBlock.of(source);
    var parser =
        new JavaParser(
            new ParserConfiguration().setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_17));
    var parsed = parser.parseTypeDeclaration("class Block {\n" + block.body() + "}");
    if (!parsed.isSuccessful()) {
      return Optional.empty();
    }
    var mutator = new Mutator(parser, parsed.getResult().orElseThrow(), plan, random);
    return mutator.change().map(words -> new Mutation(block.around(mutator.body()), words));
  }

  private Optional<String> change() {
    double draw = random.nextDouble();
    if (draw < 0.28) {
      return pick(constants()).map(this::changeConstant);
    }
    if (draw < 0.36) {
      return pick(constants()).flatMap(this::splitConstant);
    }
    if (draw < 0.64) {
      return pick(costs()).map(this::addSteering);
    }
    if (draw < 0.68) {
      return pick(costs()).map(this::addTieBreak);
    }
    if (draw < 0.74) {
      return pick(places(BinaryExpr.class, Mutator::isWeightedSum)).map(Mutator::dropTerm);
    }
    if (draw < 0.80) {
      return pick(places(BinaryExpr.class, Mutator::isDecision)).map(this::changeComparison);
    }
    if (draw < 0.96) {
      return changeSchedule();
    }
    return pick(places(MethodCallExpr.class, Mutator::hasRelatedQuestion))
        .map(Mutator::changeQuestion);
  }

  /** The methods that terms call are left alone: a change there only draws other noise. */
  private <T extends Node> List<T> places(Class<T> kind, Predicate<T> fits) {
    return type.getMembers().stream()
        .filter(
            member ->
                !(member instanceof MethodDeclaration method
                    && Terms.METHODS.containsKey(method.getNameAsString())))
        .flatMap(member -> member.findAll(kind, fits).stream())
        .toList();
  }

  /** A zero or a one is mostly structure, as in {@code max(0.0, x)} or {@code 1.0 - weight}. */
  private List<DoubleLiteralExpr> constants() {
    boolean all = random.nextInt(5) == 0;
    return places(
        DoubleLiteralExpr.class,
        number -> all || (number.asDouble() != 0 && number.asDouble() != 1));
  }

  private String changeConstant(DoubleLiteralExpr constant) {
    String changed = varied(constant.asDouble());
    constant.replace(parse(changed));
    return "constant " + constant + " to " + changed;
  }

  private Optional<String> splitConstant(DoubleLiteralExpr constant) {
    return Scope.at(constant)
        .map(
            scope -> {
              String split = conditional(scope, varied(constant.asDouble()), constant.getValue());
              constant.replace(parse(split));
              return "constant " + constant + " to " + split;
            });
  }

  /** Steps are factors, which next to 1 apply to the distance from it. */
  private String varied(double value) {
    boolean isNearOne = value > 0.9 && value < 1;
    double size = isNearOne ? 1 - value : value;
    double changed =
        size == 0
            ? magnitude(-2, -0.2)
            : size * StrictMath.exp((random.nextBoolean() ? 1 : -1) * magnitude(-0.7, 0.2));
    if (!Double.isFinite(changed)) {
      return "1.0";
    }
    BigDecimal rounded = new BigDecimal(changed, DIGITS);
    return Double.toString(
        (isNearOne ? BigDecimal.ONE.subtract(rounded).abs() : rounded).doubleValue());
  }

  /** The values of variables and methods named as costs, or else of any that are doubles. */
  private List<Expression> costs() {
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
    Predicate<Expression> lacksOption = value -> Scope.at(value).flatMap(Scope::option).isEmpty();
    named.removeIf(lacksOption);
    others.removeIf(lacksOption);
    return named.isEmpty() || random.nextInt(10) == 0 ? others : named;
  }

  private String addSteering(Expression cost) {
    String quantity = Terms.steering(Scope.at(cost).orElseThrow(), plan.strategy(), random);
    return addTerm(cost, "cost term", weight(-1.3, 0.5), quantity);
  }

  private String addTieBreak(Expression cost) {
    String quantity = Terms.draw(Scope.at(cost).orElseThrow(), plan.strategy(), random);
    return addTerm(cost, "tie-break", weight(-3, -2), quantity);
  }

  private String addTerm(Expression cost, String kind, String weight, String quantity) {
    Scope scope = Scope.at(cost).orElseThrow();
    String term =
        (random.nextInt(4) == 0 ? " - " : " + ")
            + (random.nextInt(3) == 0 ? conditional(scope, weight, "0.0") : weight)
            + " * "
            + quantity;
    return add(cost, kind, term);
  }

  private String add(Expression cost, String kind, String term) {
    cost.replace(parse((cost.isConditionalExpr() ? "(" + cost + ")" : cost) + term));
    new TreeMap<>(Terms.METHODS)
        .forEach(
            (name, text) -> {
              if (term.contains(name) && type.getMethodsByName(name).isEmpty()) {
                type.addMember(parser.parseMethodDeclaration(text).getResult().orElseThrow());
              }
            });
    return kind + term;
  }

  private static String dropTerm(BinaryExpr sum) {
    sum.replace(sum.getLeft().clone());
    return "drop the term " + sum.getRight();
  }

  /** Turns a tie the other way, or asks for a margin. */
  private String changeComparison(BinaryExpr comparison) {
    String before = comparison.toString();
    if (random.nextInt(3) == 0) {
      comparison.setOperator(OTHER_STRICTNESS.get(comparison.getOperator()));
    } else {
      String margin = weight(-1.5, 0.3);
      comparison.setRight(
          parse(comparison.getRight() + (random.nextBoolean() ? " + " : " - ") + margin));
    }
    return "comparison " + before + " to " + comparison;
  }

  /** More exact rounds alone only repeat a local minimum, so they come with a use for them. */
  private Optional<String> changeSchedule() {
    if (plan.operator() == Operator.MATCH_DROP_PHASE) {
      return Optional.empty();
    }
    if (plan.operator() == Operator.MATCH_PHASE) {
      return Optional.of(
          override(Schedules.extraRounds(random.nextInt(MatchPhase.MAX_EXTRA_ROUNDS + 1))));
    }
    int rounds = random.nextInt(Schedules.CYCLE, MatchPhaseExact.MAX_EXTRA_ROUNDS + 1);
    String more = override(Schedules.extraRounds(rounds));
    return switch (random.nextInt(3)) {
      case 0 -> Optional.of(more);
      case 1 -> Optional.of(more + ", " + override(Schedules.relaxation(rounds, random)));
      default -> pick(costs()).map(cost -> more + ", " + addNoise(cost));
    };
  }

  private String addNoise(Expression cost) {
    Scope scope = Scope.at(cost).orElseThrow();
    return add(cost, "noise", " + " + weight(-0.7, 0.3) + " * " + Terms.noise(scope));
  }

  private String override(String text) {
    MethodDeclaration method = parser.parseMethodDeclaration(text).getResult().orElseThrow();
    type.getMethodsByName(method.getNameAsString()).forEach(Node::remove);
    type.addMember(method);
    return method.getName()
        + " to "
        + method.findFirst(ReturnStmt.class).orElseThrow().getExpression().orElseThrow();
  }

  private static String changeQuestion(MethodCallExpr call) {
    String before = call.getNameAsString();
    call.setName(RELATED_QUESTIONS.get(before));
    return "ask " + call.getName() + " for " + before;
  }

  private String conditional(Scope scope, String one, String other) {
    boolean swap = random.nextBoolean();
    return "(%s ? %s : %s)"
        .formatted(Terms.condition(scope, random), swap ? other : one, swap ? one : other);
  }

  private static boolean hasRelatedQuestion(MethodCallExpr call) {
    return RELATED_QUESTIONS.containsKey(call.getNameAsString());
  }

  private static boolean isCost(Node name) {
    return name.toString().matches("(?i).*(cost|score).*");
  }

  private static boolean isWeightedSum(BinaryExpr sum) {
    return (sum.getOperator() == BinaryExpr.Operator.PLUS
            || sum.getOperator() == BinaryExpr.Operator.MINUS)
        && sum.getRight() instanceof BinaryExpr product
        && (product.getLeft() instanceof DoubleLiteralExpr
            || product.getLeft() instanceof EnclosedExpr);
  }

  /** Moving a loop's bound runs off the end, and moving a count's makes the test always true. */
  private static boolean isDecision(BinaryExpr comparison) {
    return OTHER_STRICTNESS.containsKey(comparison.getOperator())
        && !comparison.getRight().isIntegerLiteralExpr()
        && !(comparison.getParentNode().orElseThrow() instanceof ForStmt);
  }

  private String weight(double low, double high) {
    return Double.toString(new BigDecimal(magnitude(low, high), DIGITS).doubleValue());
  }

  /** Ten to a power drawn evenly between the two. */
  private double magnitude(double low, double high) {
    return StrictMath.pow(10, random.nextDouble(low, high));
  }

  private <T> Optional<T> pick(List<T> places) {
    return places.isEmpty() ? Optional.empty() : Optional.of(Terms.pick(places, random));
  }

  private Expression parse(String expression) {
    return parser.<Expression>parseExpression(expression).getResult().orElseThrow();
  }

  private String body() {
    var layout =
        new DefaultPrinterConfiguration()
            .addOption(
                new DefaultConfigurationOption(
                    DefaultPrinterConfiguration.ConfigOption.INDENTATION,
                    new Indentation(Indentation.IndentType.SPACES, 2)))
            .addOption(
                new DefaultConfigurationOption(
                    DefaultPrinterConfiguration.ConfigOption.END_OF_LINE_CHARACTER, "\n"));
    String text = new DefaultPrettyPrinter(layout).print(type);
    return text.substring(text.indexOf('{') + 1, text.lastIndexOf('}')).replaceFirst("^\n+", "");
  }
}
