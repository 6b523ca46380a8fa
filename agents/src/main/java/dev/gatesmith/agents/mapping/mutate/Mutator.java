package dev.gatesmith.agents.mapping.mutate;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.DoubleLiteralExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.printer.DefaultPrettyPrinter;
import com.github.javaparser.printer.configuration.DefaultConfigurationOption;
import com.github.javaparser.printer.configuration.DefaultPrinterConfiguration;
import com.github.javaparser.printer.configuration.Indentation;
import dev.gatesmith.agents.mapping.plan.Plan;
import dev.gatesmith.agents.mapping.program.EvolveBlock;
import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.mapper.operators.MatchPhase;
import dev.gatesmith.mapper.operators.MatchPhaseExact;
import dev.gatesmith.mapper.operators.RankCut;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Makes one random change to an operator: a constant, a comparison, a cost term, a tie-break or its
 * schedule.
 *
 * <p>Under load, sizing scatters the scores and hides a small change, so there it makes only the
 * large kinds. With fixed delays its draws must stay as they are, or a replay would differ.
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
  private static final Map<String, String> RELATED_QUERIES =
      Map.of(
          "deadline", "expectedDeadline",
          "expectedDeadline", "deadline",
          "required", "expectedRequired",
          "expectedRequired", "required");

  private final JavaParser parser;
  private final TypeDeclaration<?> type;
  private final MutationSites sites;
  private final Plan plan;
  private final SplittableRandom random;

  private Mutator(JavaParser parser, TypeDeclaration<?> type, Plan plan, SplittableRandom random) {
    this.parser = parser;
    this.type = type;
    sites = new MutationSites(type);
    this.plan = plan;
    this.random = random;
  }

  /** Applies one random mutation. Empty if the source has no site for the kind that was drawn. */
  public static Optional<Mutation> mutate(
      String source, Plan plan, boolean underLoad, SplittableRandom random) {
    EvolveBlock block = EvolveBlock.of(source);
    var parser =
        new JavaParser(
            new ParserConfiguration().setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_17));
    var parsed = parser.parseTypeDeclaration("class Block {\n" + block.body() + "}");
    if (!parsed.isSuccessful()) {
      return Optional.empty();
    }
    var mutator = new Mutator(parser, parsed.getResult().orElseThrow(), plan, random);
    boolean isLarge = underLoad || plan.operator() == Operator.RANK_CUT;
    return (isLarge ? mutator.largeChange() : mutator.change())
        .map(words -> new Mutation(block.around(mutator.body()), words));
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
      return pick(sites.costs(random)).map(this::addCostTerm);
    }
    if (draw < 0.68) {
      return pick(sites.costs(random)).map(this::addTieBreak);
    }
    if (draw < 0.74) {
      return pick(sites.of(BinaryExpr.class, MutationSites::isWeightedSum)).map(Mutator::dropTerm);
    }
    if (draw < 0.80) {
      return pick(sites.of(BinaryExpr.class, MutationSites::isDecision))
          .map(this::changeComparison);
    }
    if (draw < 0.96) {
      return changeSchedule();
    }
    return pick(sites.of(MethodCallExpr.class, Mutator::hasRelatedQuery)).map(Mutator::changeQuery);
  }

  /** Ranking has no rounds to anneal over, and so takes these changes with fixed delays too. */
  private Optional<String> largeChange() {
    double draw = random.nextDouble();
    if (draw < 0.35) {
      return pick(sites.of(DoubleLiteralExpr.class, MutationSites::isWeight))
          .map(this::redrawWeight);
    }
    if (draw < 0.70) {
      return pick(sites.costs(random)).map(this::addPermanentTerm);
    }
    if (draw < 0.80) {
      return pick(sites.of(BinaryExpr.class, MutationSites::isWeightedSum)).map(Mutator::dropTerm);
    }
    return switch (plan.operator()) {
      case RANK_CUT ->
          Optional.of(
              override(RoundSchedules.extraCuts(random.nextInt(-2, RankCut.MAX_EXTRA_CUTS + 1))));
      case MATCH_PHASE -> Optional.of(override(RoundSchedules.extraRounds(random.nextInt(3))));
      case MATCH_PHASE_EXACT ->
          Optional.of(
              override(
                  random.nextBoolean()
                      ? RoundSchedules.extraRounds(random.nextInt(4))
                      : RoundSchedules.evenRelaxation(random)));
      case MATCH_DROP_PHASE -> Optional.empty();
    };
  }

  /**
   * Scales a weight by 1.5 to 5, or brings one that only orders two costs into the range of a
   * trade.
   */
  private String redrawWeight(DoubleLiteralExpr constant) {
    double value = constant.asDouble();
    double factor = StrictMath.pow(magnitude(0.18, 0.7), random.nextBoolean() ? 1 : -1);
    String changed =
        value > 100
            ? weight(0.3, 1.3)
            : value < 0.005
                ? weight(-1.5, -0.3)
                : Double.toString(new BigDecimal(value * factor, DIGITS).doubleValue());
    constant.replace(parse(changed));
    return "constant " + constant + " to " + changed;
  }

  private String addPermanentTerm(Expression cost) {
    String quantity =
        CostTerms.permanent(OptionScope.at(cost).orElseThrow(), plan.strategy(), random);
    return addTerm(cost, "cost term", weight(-1, 0), quantity);
  }

  /**
   * The tunable constants. Four times in five, 0 and 1 are left out, as they are usually
   * structural: {@code max(0.0, x)}, {@code 1.0 - weight}.
   */
  private List<DoubleLiteralExpr> constants() {
    boolean all = random.nextInt(5) == 0;
    return sites.of(
        DoubleLiteralExpr.class,
        number -> all || (number.asDouble() != 0 && number.asDouble() != 1));
  }

  private String changeConstant(DoubleLiteralExpr constant) {
    String changed = varied(constant.asDouble());
    constant.replace(parse(changed));
    return "constant " + constant + " to " + changed;
  }

  private Optional<String> splitConstant(DoubleLiteralExpr constant) {
    return OptionScope.at(constant)
        .map(
            scope -> {
              String split = conditional(scope, varied(constant.asDouble()), constant.getValue());
              constant.replace(parse(split));
              return "constant " + constant + " to " + split;
            });
  }

  /** Scales a value by a random factor. For a value just below 1, scales its distance from 1. */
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

  private String addCostTerm(Expression cost) {
    String quantity =
        CostTerms.annealed(OptionScope.at(cost).orElseThrow(), plan.strategy(), random);
    return addTerm(cost, "cost term", weight(-1.3, 0.5), quantity);
  }

  private String addTieBreak(Expression cost) {
    String quantity = CostTerms.draw(OptionScope.at(cost).orElseThrow(), plan.strategy(), random);
    return addTerm(cost, "tie-break", weight(-3, -2), quantity);
  }

  private String addTerm(Expression cost, String kind, String weight, String quantity) {
    OptionScope scope = OptionScope.at(cost).orElseThrow();
    String term =
        (random.nextInt(4) == 0 ? " - " : " + ")
            + (random.nextInt(3) == 0 ? conditional(scope, weight, "0.0") : weight)
            + " * "
            + quantity;
    return add(cost, kind, term);
  }

  private String add(Expression cost, String kind, String term) {
    cost.replace(parse((cost.isConditionalExpr() ? "(" + cost + ")" : cost) + term));
    new TreeMap<>(CostTerms.METHODS)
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

  /** Swaps a strict comparison for a non-strict one or the reverse, or adds a margin to it. */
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

  /**
   * Changes the number of extra rounds. More exact-area rounds alone stay in the same local
   * minimum, so they usually come with a relaxed delay target or with noise.
   */
  private Optional<String> changeSchedule() {
    if (plan.operator() == Operator.MATCH_DROP_PHASE) {
      return Optional.empty();
    }
    if (plan.operator() == Operator.MATCH_PHASE) {
      return Optional.of(
          override(RoundSchedules.extraRounds(random.nextInt(MatchPhase.MAX_EXTRA_ROUNDS + 1))));
    }
    int rounds = random.nextInt(RoundSchedules.CYCLE, MatchPhaseExact.MAX_EXTRA_ROUNDS + 1);
    String more = override(RoundSchedules.extraRounds(rounds));
    return switch (random.nextInt(3)) {
      case 0 -> Optional.of(more);
      case 1 -> Optional.of(more + ", " + override(RoundSchedules.relaxation(rounds, random)));
      default -> pick(sites.costs(random)).map(cost -> more + ", " + addNoise(cost));
    };
  }

  private String addNoise(Expression cost) {
    OptionScope scope = OptionScope.at(cost).orElseThrow();
    return add(cost, "noise", " + " + weight(-0.7, 0.3) + " * " + CostTerms.noise(scope));
  }

  private String override(String text) {
    MethodDeclaration method = parser.parseMethodDeclaration(text).getResult().orElseThrow();
    type.getMethodsByName(method.getNameAsString()).forEach(Node::remove);
    type.addMember(method);
    return method.getName()
        + " to "
        + method.findFirst(ReturnStmt.class).orElseThrow().getExpression().orElseThrow();
  }

  private static String changeQuery(MethodCallExpr call) {
    String before = call.getNameAsString();
    call.setName(RELATED_QUERIES.get(before));
    return "ask " + call.getName() + " for " + before;
  }

  private String conditional(OptionScope scope, String one, String other) {
    boolean swap = random.nextBoolean();
    return "(%s ? %s : %s)"
        .formatted(CostTerms.condition(scope, random), swap ? other : one, swap ? one : other);
  }

  private static boolean hasRelatedQuery(MethodCallExpr call) {
    return RELATED_QUERIES.containsKey(call.getNameAsString());
  }

  private String weight(double low, double high) {
    return Double.toString(new BigDecimal(magnitude(low, high), DIGITS).doubleValue());
  }

  /** A log-uniform number from 10^low to 10^high. */
  private double magnitude(double low, double high) {
    return StrictMath.pow(10, random.nextDouble(low, high));
  }

  private <T> Optional<T> pick(List<T> places) {
    return places.isEmpty() ? Optional.empty() : Optional.of(CostTerms.pick(places, random));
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
