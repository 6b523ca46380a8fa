package dev.gatesmith.mapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.cells.timing.StaticTiming;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.adder.AdderInsertion;
import dev.gatesmith.mapper.adder.AdderInsertion.Timed;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.timed.SizingLibrary;
import dev.gatesmith.mapper.timed.TimingGoal;
import dev.gatesmith.mapper.timed.TimingOptimizer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdderInsertionTest {
  private static final String TEXT = exampleLibrary();
  private static final CellLibrary CELLS = library(TEXT);
  private static final TimingGoal AREA = TimingGoal.product(0.01);

  @Test
  void aRippleAdderBecomesOneCellForEachBit() {
    Aig source = ripple(5);
    Timed result = withAdders(source, CELLS, typical(source), AREA);
    assertThat(result.timing().counts()).containsOnlyKeys("FA").containsEntry("FA", 5);
    Netlists.assertComputes(result.netlist(), source);
  }

  /** Adders with inverted outputs or an inverted carry input, and libraries with few gates. */
  @ParameterizedTest
  @CsvSource({
    "A*B+A*CI+B*CI, A^B^CI, none",
    "!(A*B+A*CI+B*CI), !(A^B^CI), none",
    "A*B+A*!CI+B*!CI, !(A^B^CI), TIE* BUF*",
    "A^B^CI, !(A*B+A*CI+B*CI), AND* OR* NOR2*"
  })
  void randomAddersInAnyPhasesKeepTheirFunctionsAndNeverCostMore(
      String first, String second, String dontUse) {
    String text =
        TEXT.replace("\"A*B+A*CI+B*CI\"", "@")
            .replace("\"A^B^CI\"", '"' + second + '"')
            .replace("@", '"' + first + '"');
    CellLibrary library = library(text, dontUse.split(" "));
    int used = 0;
    for (int seed = 0; seed < 15; seed++) {
      Aig source = randomAdders(new Random(seed));
      TimingGoal goal = seed % 3 == 0 ? TimingGoal.product(1) : AREA;
      Timed sized = sized(source, library, typical(source), goal);
      Timed result = insert(source, sized, library, goal);
      Netlists.assertComputes(result.netlist(), source);
      assertThat(goal.cost(result.timing())).isLessThanOrEqualTo(goal.cost(sized.timing()));
      assertThat(result.netlist().gates().outputs()).doesNotHaveDuplicates();
      used += result.timing().counts().getOrDefault("FA", 0);
    }
    assertThat(used).isGreaterThan(15);
  }

  @Test
  void forbiddenAddersAreNotUsed() {
    Aig source = ripple(4);
    String marked = TEXT.replace("cell (FA) {", "cell (FA) { dont_use : true;");
    for (CellLibrary library : List.of(library(TEXT, "[F]A"), library(marked))) {
      assertThat(withAdders(source, library, typical(source), AREA).timing().counts())
          .doesNotContainKey("FA");
    }
  }

  @Test
  void aHalfAdderServesASumAndCarryOfTwoLeaves() {
    var builder = new AigBuilder(2);
    builder.addOutput(builder.xor(builder.input(0), builder.input(1)));
    builder.addOutput(builder.and(builder.input(0), builder.input(1)));
    Aig source = builder.build();
    Timed result = withAdders(source, CELLS, typical(source), AREA);
    assertThat(result.timing().counts()).containsOnlyKeys("HA");
    Netlists.assertComputes(result.netlist(), source);
  }

  @Test
  void underARequiredTimeOnlyTheAddersThatFitAreKept() {
    Aig source = ripple(16);
    Timed smallest = sized(source, CELLS, typical(source), AREA);
    double withAll = insert(source, smallest, CELLS, AREA).timing().delay();
    double required = (smallest.timing().delay() + withAll) / 2;
    TimingConstraints constraints = typical(source).withRequiredTime(required);
    Timing timing = withAdders(source, CELLS, constraints, TimingGoal.REQUIRED_TIMES).timing();
    assertThat(timing.delay()).isLessThanOrEqualTo(required);
    assertThat(timing.counts().get("FA")).isBetween(4, 15);
  }

  @Test
  void anAdderThatWouldBreakADesignRuleIsLeftOutAndTheOthersStay() {
    Aig source = ripple(8);
    CellLibrary weak =
        library(TEXT.replaceAll("(\"A\\*B\\+A\\*CI\\+B\\*CI\";\\s*max_capacitance : )32", "$13"));
    TimingConstraints constraints = typical(source);
    Timing timing = withAdders(source, weak, constraints, AREA).timing();
    assertThat(timing.staticTiming().orElseThrow().violations()).isEmpty();
    assertThat(timing.counts().get("FA")).isBetween(5, 7);
  }

  @Test
  void theSlackOfASignalIsThatOfTheWorstPathThroughIt() {
    Aig source = ripple(4);
    Timing timing = withAdders(source, CELLS, typical(source), AREA).timing();
    StaticTiming timer = timing.staticTiming().orElseThrow();
    double[] slacks = timer.signalSlacks();
    assertThat(timing.criticalPath())
        .allMatch(step -> Math.abs(slacks[step.signal()] - timer.worstSlack()) < 1e-9);
    assertThat(IntStream.range(0, source.outputCount()))
        .allMatch(i -> Math.abs(slacks[timer.netlist().outputs().get(i)] - timer.slack(i)) < 1e-9);
  }

  private static Aig ripple(int bits) {
    var builder = new AigBuilder(2 * bits + 1);
    int carry = builder.input(2 * bits);
    for (int bit = 0; bit < bits; bit++) {
      int[] outputs = fullAdder(builder, builder.input(bit), builder.input(bits + bit), carry);
      builder.addOutput(outputs[0]);
      carry = outputs[1];
    }
    builder.addOutput(carry);
    return builder.build();
  }

  /** Full adders and AND gates on any earlier literals. Some outputs repeat. */
  private static Aig randomAdders(Random random) {
    var builder = new AigBuilder(7);
    var pool = new ArrayList<>(Arrays.stream(builder.inputs()).boxed().toList());
    for (int step = 0; step < 12; step++) {
      int[] picks = random.ints(3, 0, pool.size()).map(pool::get).toArray();
      Arrays.setAll(picks, i -> Literal.negateIf(picks[i], random.nextInt(3) == 0));
      pool.add(builder.and(picks[0], pool.get(random.nextInt(pool.size()))));
      Arrays.stream(fullAdder(builder, picks[0], picks[1], picks[2])).forEach(pool::add);
    }
    random.ints(16, 7, pool.size()).forEach(i -> builder.addOutput(pool.get(i) ^ (i & 1)));
    return builder.build();
  }

  private static int[] fullAdder(AigBuilder builder, int a, int b, int c) {
    int half = builder.xor(a, b);
    return new int[] {builder.xor(half, c), builder.or(builder.and(a, b), builder.and(half, c))};
  }

  private static Timed withAdders(
      Aig source, CellLibrary library, TimingConstraints constraints, TimingGoal goal) {
    return insert(source, sized(source, library, constraints, goal), library, goal);
  }

  private static Timed insert(Aig source, Timed sized, CellLibrary library, TimingGoal goal) {
    return AdderInsertion.apply(SubjectGraph.of(source), sized, library, goal, Budget.unlimited());
  }

  private static Timed sized(
      Aig source, CellLibrary library, TimingConstraints constraints, TimingGoal goal) {
    var sizes = new SizingLibrary(library);
    var mapper = new CellMapper(sizes.coveringLibrary());
    var covering = CellMapper.Options.of(DelayTarget.NONE, Operators.tuned());
    BitSet outputs = Netlists.allOutputs(source);
    MatchedCuts cuts = mapper.cuts(SubjectGraph.of(source), covering);
    MappedNetlist cover = mapper.map(cuts, covering, outputs);
    var options = new TimingOptimizer.Options(goal, 4, true, 1);
    MappedNetlist netlist =
        TimingOptimizer.optimize(
            sizes, cuts, cover, constraints, outputs, options, Budget.unlimited());
    return new Timed(netlist, Timing.underLoad(netlist.gates(), library, constraints));
  }

  private static TimingConstraints typical(Aig source) {
    return PortConditions.typical(CELLS).constraints(source.inputCount(), source.outputCount());
  }

  private static CellLibrary library(String text, String... dontUse) {
    return Netlists.library(
        text, new LibraryOptions(List.of(dontUse), OptionalDouble.empty(), OptionalDouble.empty()));
  }

  private static String exampleLibrary() {
    try {
      return Files.readString(Netlists.EXAMPLES.resolve("cells.lib"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
