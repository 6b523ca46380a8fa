package dev.gatesmith.verify.equivalence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.Latch.Reset;
import dev.gatesmith.circuit.netlist.Latch.Trigger;
import dev.gatesmith.circuit.netlist.Property;
import dev.gatesmith.circuit.netlist.Property.Kind;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.PortMatching.Source;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortMatchingTest {
  private static final Latch P = Latch.of("p", Reset.ZERO);
  private static final Latch Q = Latch.of("q", Reset.ONE);

  @Test
  void followsNamesThroughAnyReordering() {
    PortMatching matching =
        match(wires("a b c", "u v w", 0, 1, 2), wires("b c a", "w u v", 1, 2, 0));
    assertThat(matching.description()).isEqualTo("by name");
    assertThat(check(matching)).isInstanceOf(Verdict.Proved.class);
  }

  @Test
  void sameLogicUnderSwappedNamesDiffersUnlessNamesAreIgnored() {
    Design one = wires("a b", "y", 0);
    Design other = wires("b a", "y", 0);
    assertThat(check(match(one, other))).isInstanceOf(Verdict.Different.class);
    PortMatching forced = PortMatching.of(new Source("A", one), new Source("B", other), true);
    assertThat(forced.description()).isEqualTo("by position");
    assertThat(check(forced)).isInstanceOf(Verdict.Proved.class);
  }

  @ParameterizedTest
  @CsvSource({
    "a b c, - - -", "a b c, pi0 pi1 pi2", "pi00 pi01 pi02, pi0 pi1 pi2", "a b c, x0 x1 x2",
    "a - c, a b c", "a - c, a pi1 c", "a - c, a - c", "a a c, a a_1 c"
  })
  void fallsBackOnPositionWhereNamesSayNothing(String names, String others) {
    Design one = wires(names, "-", 1);
    Design other = wires(others, "y", 1);
    for (PortMatching matching : List.of(match(one, other), match(other, one))) {
      assertThat(matching.description()).isEqualTo("by position");
      assertThat(check(matching)).isInstanceOf(Verdict.Proved.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a b c, a b d", "a b c, d e f", "a a b, a b a", "a - c, c b a", "a b c, pi1 pi0 pi2",
    "x0 x1 x2, x1 x2 x3", "a - b, - a b", "a b c, a a c", "a b c, a_1 b c", "a0 a1 a2, b0 b1 b2"
  })
  void refusesNamesThatContradictEachOther(String names, String others) {
    Design one = wires(names, "y", 1);
    Design other = wires(others, "y", 1);
    assertRefused(one, other, "the inputs cannot be paired by name");
    assertRefused(other, one, "--by-position");
  }

  @Test
  void repeatedNamesInTheSameOrderPair() {
    assertThat(check(match(wires("a b", "y y", 0, 1), wires("b a", "y y", 1, 0))))
        .isInstanceOf(Verdict.Proved.class);
  }

  @Test
  void saysWhenKindsOfPortFollowDifferentRules() {
    assertThat(match(wires("a b", "y", 0), wires("b a", "po0", 1)).description())
        .isEqualTo("by name for inputs, by position for outputs");
  }

  @Test
  void namesThePortsThatOnlyOneSideHas() {
    assertRefused(
        wires("a b clk", "y", 0),
        wires("a b", "y", 0),
        "the numbers of inputs differ: 3 in A, 2 in B; only A has 'clk'");
    assertRefused(wires("a", "y", 0), wires("a", "s", 0), "only A has 'y'; only B has 's'");
  }

  @Test
  void aDifferenceTakesTheNamesOfTheSideThatHasThem() {
    PortMatching matching = match(wires("- -", "- -", 0, 1), wires("a b", "u v", 0, 0));
    var different = (Verdict.Different) check(matching);
    assertThat(matching.outputName(different.output())).isEqualTo("v");
    assertThat(matching.inputNames()).containsExactly("a", "b");
    assertThat(different.inputs()).containsExactly(!different.firstValue(), different.firstValue());
  }

  @Test
  void latchesAreCutPoints() {
    Design shift = sequential(List.of(P, Q), 3, 0, 2);
    assertThat(check(match(shift, sequential(List.of(Q, P), 2, 3, 0))))
        .isInstanceOf(Verdict.Proved.class);
    PortMatching wrong = match(shift, sequential(List.of(Q, P), 2, 0, 0));
    assertThat(wrong.outputName(((Verdict.Different) check(wrong)).output())).isEqualTo("q$next");
    assertThat(wrong.inputNames()).containsExactly("d", "clk", "p", "q");
  }

  @Test
  void refusesOppositeResetsAndWarnsOfOpenOnes() {
    Design zero = sequential(List.of(P), 2, 0);
    assertRefused(
        zero,
        sequential(List.of(Latch.of("p", Reset.ONE)), 2, 0),
        "initial value of 'p' is zero in A and one in B");
    assertThat(match(zero, sequential(List.of(Latch.of("p", Reset.UNKNOWN)), 2, 0)).notes())
        .singleElement()
        .asString()
        .contains("initial values of 1 of 1 latches");
    assertThat(match(zero, zero).notes()).isEmpty();
  }

  @Test
  void comparesClocksWhereBothSidesHaveThem() {
    var rising = new Latch("p", Reset.ZERO, Trigger.RISING_EDGE, true);
    var falling = new Latch("p", Reset.ZERO, Trigger.FALLING_EDGE, true);
    Design clocked = sequential(List.of(rising), 2, 0, 1);
    PortMatching otherClock = match(clocked, sequential(List.of(rising), 2, 0, 0));
    assertThat(otherClock.outputName(((Verdict.Different) check(otherClock)).output()))
        .isEqualTo("p$clock");
    assertRefused(
        clocked, sequential(List.of(falling), 2, 0, 1), "rising edge in A and falling edge in B");
    Design implicit = sequential(List.of(P), 2, 0);
    for (PortMatching matching : List.of(match(clocked, implicit), match(implicit, clocked))) {
      assertThat(check(matching)).isInstanceOf(Verdict.Proved.class);
      assertThat(matching.notes()).singleElement().asString().contains("clocking");
    }
  }

  @Test
  void pairsPropertiesOfSeveralOutputs() {
    var wide = new Property(Kind.JUSTICE, "wide", 2);
    var narrow = new Property(Kind.JUSTICE, "narrow", 1);
    Design one = checked(List.of(wide, narrow), 0, 1, 2);
    assertThat(check(match(one, checked(List.of(narrow, wide), 2, 0, 1))))
        .isInstanceOf(Verdict.Proved.class);
    assertThat(check(match(one, checked(List.of(narrow, wide), 0, 1, 2))))
        .isInstanceOf(Verdict.Different.class);
    assertRefused(
        one,
        checked(List.of(wide, new Property(Kind.FAIRNESS, "narrow", 1)), 0, 1, 2),
        "differs in kind");
  }

  @Test
  void theOnlyBitOfABusPairsWithThePlainName() {
    PortMatching matching = match(wires("s[0] b", "y", 0), wires("b s", "y[3]", 1));

    assertThat(matching.description()).isEqualTo("by name");
    assertThat(check(matching)).isInstanceOf(Verdict.Proved.class);
    assertRefused(wires("s[0] s[1]", "y", 0), wires("s s[1]", "y", 0), "cannot be paired by name");
  }

  @Test
  void propertiesAreComparedWithTheOutputsThatTheyBecome() {
    Design model = checked(List.of(new Property(Property.Kind.BAD, "oops", 1)), 2);
    PortMatching matching = match(wires("a b c", "oops", 2), model);

    assertThat(check(matching)).isInstanceOf(Verdict.Proved.class);
    assertThat(matching.notes())
        .containsExactly("the properties of B are compared as ordinary outputs");
    assertThat(check(match(model, wires("a b c", "oops", 1))))
        .isInstanceOf(Verdict.Different.class);
    assertRefused(model, wires("a b c", "u v", 0, 1), "numbers of properties differ");
  }

  @Test
  void asynchronousResetsAreComparedToo() {
    var cleared =
        new Latch("p", Reset.ZERO, Latch.Trigger.RISING_EDGE, true, Latch.AsyncControls.CLEAR);
    var preset =
        new Latch("p", Reset.ZERO, Latch.Trigger.RISING_EDGE, true, Latch.AsyncControls.PRESET);
    Design design = sequential(List.of(cleared), 2, 2, 1, 0);

    assertThat(check(match(design, design))).isInstanceOf(Verdict.Proved.class);
    assertThat(check(match(design, sequential(List.of(cleared), 2, 2, 1, 1))))
        .isInstanceOf(Verdict.Different.class);
    assertRefused(design, sequential(List.of(preset), 2, 2, 1, 0), "asynchronous reset");
    assertThat(check(match(design, sequential(List.of(P), 2, 2))))
        .isInstanceOf(Verdict.Different.class);
    PortMatching converted = match(design.withoutClocks(), design);
    assertThat(check(converted)).isInstanceOf(Verdict.Proved.class);
    assertThat(converted.notes()).anyMatch(note -> note.contains("only B has asynchronous resets"));
  }

  private static void assertRefused(Design one, Design other, String cause) {
    assertThatThrownBy(() -> match(one, other))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  private static PortMatching match(Design one, Design other) {
    return PortMatching.of(new Source("A", one), new Source("B", other), false);
  }

  private static Verdict check(PortMatching matching) {
    return matching.check(Equivalence.Options.UNLIMITED, Budget.unlimited());
  }

  private static Design wires(String inputs, String outputs, int... sources) {
    return design(Boundary.combinational(names(inputs), names(outputs)), sources);
  }

  private static Design sequential(List<Latch> latches, int... sources) {
    return design(new Boundary(names("d clk"), names("y"), latches, List.of(), List.of()), sources);
  }

  private static Design checked(List<Property> properties, int... sources) {
    return design(
        new Boundary(names("a b c"), List.of(), List.of(), properties, List.of()), sources);
  }

  /** Each output of the logic is the input of the logic that {@code sources} gives. */
  private static Design design(Boundary boundary, int... sources) {
    var builder = new AigBuilder(boundary.inputs().size() + boundary.latches().size());
    for (int source : sources) {
      builder.addOutput(Literal.of(source + 1));
    }
    return new Design("top", builder.build(), boundary);
  }

  /** A dash stands for no name. */
  private static List<String> names(String words) {
    return List.of(words.replace("-", "").split(" ", -1));
  }
}
