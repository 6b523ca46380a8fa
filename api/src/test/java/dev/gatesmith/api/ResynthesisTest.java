package dev.gatesmith.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.fixtures.BruteForce;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResynthesisTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("gatesmith.root"), "examples");
  private static final Circuit SOURCE =
      read(
          """
          module top (input [2:0] a, b, input s, output [3:0] y, output less, same, copy, zero);
            assign y = s ? a + b : a - b;
            assign less = a < b;
            assign same = less;
            assign copy = s;
            assign zero = 1'b0;
          endmodule
          """);
  private static final ResynthesisOptions WITHOUT_MODEL =
      ResynthesisOptions.defaults().withEngines(Set.of(Engine.PASSES, Engine.REWIRE));
  private static final RunOptions RUN = RunOptions.defaults().withThreads(1);

  @ParameterizedTest
  @CsvSource({"luts, AREA", "luts, DELAY", "cells.genlib, BALANCED", "cells.lib, AREA"})
  void theResultIsRightAndItsCreditsAddUpToWhatItSaves(String target, MapOptions.Objective goal) {
    MapOptions options = target(target).withObjective(goal);
    NetlistFigures usual = Gatesmith.map(SOURCE, options, RUN).figures();

    MapResult result = Gatesmith.map(SOURCE, options.withResynthesis(WITHOUT_MODEL), RUN);

    assertComputesTheSource(result, options);
    NetlistFigures found = result.figures();
    MapSavings savings = result.savings().orElseThrow();
    assertThat(savings.area()).containsOnlyKeys(Engine.PASSES, Engine.REWIRE);
    assertThat(sum(savings.area())).isCloseTo(usual.area() - found.area(), within(1e-6));
    assertThat(sum(savings.delay())).isCloseTo(usual.delay() - found.delay(), within(1e-6));
    assertThat(cost(found, goal)).isLessThanOrEqualTo(cost(usual, goal));
  }

  @Test
  void countedWorkGivesOneNetlistOnAnyNumberOfThreads() {
    MapOptions options = target("cells.lib").withResynthesis(WITHOUT_MODEL);
    assertThat(bytes(Gatesmith.map(SOURCE, options, RUN.withThreads(3))))
        .isEqualTo(bytes(Gatesmith.map(SOURCE, options, RUN)));
  }

  @Test
  void aRequiredTimeThatTheUsualNetlistMeetsStaysMet() {
    double delay = Gatesmith.map(SOURCE, target("cells.genlib"), RUN).figures().delay();
    MapOptions options = target("cells.genlib").withRequiredTime(delay);
    MapResult result = Gatesmith.map(SOURCE, options.withResynthesis(WITHOUT_MODEL), RUN);
    assertThat(result.meetsRequiredTime()).isTrue();
    assertThat(result.figures().area())
        .isLessThan(Gatesmith.map(SOURCE, options, RUN).figures().area());
  }

  @Test
  void aCancelledSearchReturnsAProvedNetlistLongBeforeItsTimeLimit() {
    var reports = new AtomicInteger();
    RunOptions run =
        RUN.withTimeLimit(Duration.ofHours(1))
            .withProgress(progress -> reports.incrementAndGet())
            .withCancellation(() -> reports.get() > 1);
    var walk = ResynthesisOptions.defaults().withEngines(Set.of(Engine.REWIRE));
    MapOptions options = target("luts").withResynthesis(walk);

    MapResult result = Gatesmith.map(SOURCE, options, run);

    assertComputesTheSource(result, options);
    assertThat(result.savings().orElseThrow().area()).containsOnlyKeys(Engine.REWIRE);
  }

  @ParameterizedTest
  @CsvSource({"luts", "cells.genlib", "cells.lib"})
  void aCircuitWithoutGatesIsMappedInNoTime(String target) {
    Circuit wires = read("module t (input a, output y, z); assign y = a, z = 1'b1; endmodule");
    MapOptions options = target(target).withBufferedOutputs(false).withResynthesis(WITHOUT_MODEL);
    for (Duration limit : List.of(Duration.ZERO, Duration.ofMillis(80))) {
      MapResult result = Gatesmith.map(wires, options, RUN.withTimeLimit(limit));
      assertThat(sum(result.savings().orElseThrow().area())).isZero();
    }
  }

  @Test
  void aTreeCoverCannotBeResynthesized() {
    MapOptions trees = target("luts").withCover(MapOptions.Cover.TREE);
    assertThatThrownBy(() -> trees.withResynthesis(WITHOUT_MODEL)).hasMessageContaining("dag");
    assertThat(Gatesmith.map(SOURCE, trees.withEffort(Effort.MAX), RUN).savings()).isEmpty();
  }

  private static double cost(NetlistFigures figures, MapOptions.Objective goal) {
    return switch (goal) {
      case AREA -> figures.area();
      case DELAY -> 1000 * figures.delay() + figures.area();
      case BALANCED -> figures.area() * figures.delay();
    };
  }

  private static double sum(Map<Engine, Double> credits) {
    return credits.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  private static void assertComputesTheSource(MapResult result, MapOptions options) {
    ReadOptions blif = ReadOptions.defaults();
    blif = options.library == null ? blif : blif.withLibrary(options.library);
    Circuit again = Gatesmith.read(new ByteArrayInputStream(bytes(result)), "again.blif", blif);
    assertThat(BruteForce.tables(again.design().logic()))
        .isEqualTo(BruteForce.tables(SOURCE.design().logic()));
  }

  private static byte[] bytes(MapResult result) {
    var out = new ByteArrayOutputStream();
    Gatesmith.write(result, out, "result", CircuitFormat.BLIF, RUN);
    return out.toByteArray();
  }

  private static MapOptions target(String name) {
    return name.equals("luts")
        ? MapOptions.luts(4)
        : MapOptions.cells(
            Gatesmith.readLibrary(List.of(EXAMPLES.resolve(name)), LibraryOptions.defaults()));
  }

  private static Circuit read(String verilog) {
    var in = new ByteArrayInputStream(verilog.getBytes(StandardCharsets.UTF_8));
    return Gatesmith.read(in, "top.v", ReadOptions.defaults());
  }
}
