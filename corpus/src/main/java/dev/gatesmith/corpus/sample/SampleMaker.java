package dev.gatesmith.corpus.sample;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.corpus.network.BooleanNetwork;
import dev.gatesmith.corpus.network.NetworkType;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.search.FinalCheck;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.verify.equivalence.Verdict;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes the files of one design and one recipe, in memory. Each circuit is proved against the one
 * that it was made from, and so against the design. Threads may share it.
 *
 * <pre>{@code
 * Sample sample = new SampleMaker(options).ofRecipe(design, 0, "balance;rewrite -z;", budget);
 * }</pre>
 *
 * <p>All work is counted, so the bytes depend on the arguments alone. If the budget ends first,
 * they do not, and the caller must drop them.
 */
public final class SampleMaker {
  /** The file that {@link #ofSource} lists last. */
  public static final String LAST_SOURCE_FILE = "raw.v";

  private static final int DECIMALS = 4;

  /** A netlist's figures, and its files by their extensions. */
  private record Mapped(Sample.Figures figures, Map<String, byte[]> files) {}

  /** What one AIG maps to. A netlist that was not asked for is null. */
  private record Netlists(@Nullable Mapped luts, @Nullable Mapped cells) {}

  /** A proof ran out of work. */
  private static final class UndecidedException extends Exception {
    private static final long serialVersionUID = 1;
  }

  private final SampleOptions options;
  private final Mappers mappers;

  public SampleMaker(SampleOptions options) {
    this.options = options;
    mappers = new Mappers(options.cells());
  }

  /** The design before any recipe, as an AIG and in generic gates. */
  public Sample ofSource(CorpusDesign design, Budget budget) {
    var bytes = new CircuitBytes(design.toDesign(), options);
    BooleanNetwork ands = NetworkType.AIG.recast(design.logic());
    BooleanNetwork generic = NetworkType.GTG.recast(design.logic());
    try {
      prove(design.logic(), ands.toAig(), budget);
      prove(design.logic(), generic.toAig(), budget);
    } catch (UndecidedException e) {
      return Sample.WITHHELD;
    }
    var files = new LinkedHashMap<String, byte[]>();
    byte[] verilog = bytes.verilog(ands.asTables());
    files.put("raw.gtech.v", bytes.verilog(generic.asTables()));
    files.put("raw.gtech" + bytes.graphMlExtension(), bytes.graphMl(generic));
    files.put("raw.gtech.aig", bytes.aiger(design.logic()));
    files.put("raw.gtech.aig.v", verilog);
    files.put("raw.gtech.aig" + bytes.graphMlExtension(), bytes.graphMl(ands));
    files.put(LAST_SOURCE_FILE, verilog);
    return new Sample(files, List.of());
  }

  /** Every network of the recipe's result, with its netlists. */
  public Sample ofRecipe(CorpusDesign design, int index, String recipe, Budget budget) {
    try {
      return networksOf(design, replay(design.logic(), recipe, budget), index, recipe, budget);
    } catch (UndecidedException e) {
      return Sample.WITHHELD;
    }
  }

  /** If the whole is too hard to prove, each step is proved against the one before. */
  private Aig replay(Aig source, String recipe, Budget budget) throws UndecidedException {
    var steps = new ArrayList<>(List.of(source));
    Aig result =
        Recipe.parse("the recipe", recipe)
            .within(DepthLimit.SOURCE)
            .reportingTo((graph, shareDone) -> steps.add(graph))
            .applyUnchecked(source, budget);
    if (!isProved(source, result, false, budget)) {
      for (int step = 1; step < steps.size(); step++) {
        prove(steps.get(step - 1), steps.get(step), budget);
      }
    }
    return result;
  }

  private Sample networksOf(
      CorpusDesign design, Aig optimized, int index, String recipe, Budget budget)
      throws UndecidedException {
    var bytes = new CircuitBytes(design.toDesign(), options);
    var files = new LinkedHashMap<String, byte[]>();
    var rows = new ArrayList<Sample.Row>();
    // The AIG, OIG and MIG expand to one graph, which is mapped once.
    var known = new HashMap<Aig, Netlists>();
    for (NetworkType type : options.networks()) {
      BooleanNetwork network = type.recast(optimized);
      Aig expanded = network.toAig();
      Netlists netlists = known.get(expanded);
      if (netlists == null) {
        prove(optimized, expanded, budget);
        netlists = map(expanded, bytes, budget);
        known.put(expanded, netlists);
      }
      var row =
          new Sample.Row(
              type,
              network.gateCount(),
              network.inverterCount(),
              network.depth(),
              netlists.luts == null ? null : netlists.luts.figures,
              netlists.cells == null ? null : netlists.cells.figures);
      rows.add(row);
      String stem = type.word() + "/recipe_" + index;
      files.put(stem + ".seq", (recipe + "\n").getBytes(UTF_8));
      files.put(stem + ".logic.aig", bytes.aiger(expanded));
      files.put(stem + ".logic.v", bytes.verilog(network.asTables()));
      files.put(stem + ".logic" + bytes.graphMlExtension(), bytes.graphMl(network));
      files.put(
          stem + ".logic.qor.json", CircuitBytes.json("gates", row.gates(), "depth", row.depth()));
      addAll(netlists.luts, stem + ".fpga", files);
      addAll(netlists.cells, stem + ".asic", files);
    }
    return new Sample(files, rows);
  }

  private static void addAll(@Nullable Mapped mapped, String stem, Map<String, byte[]> files) {
    if (mapped != null) {
      mapped.files.forEach((extension, bytes) -> files.put(stem + extension, bytes));
    }
  }

  private Netlists map(Aig logic, CircuitBytes bytes, Budget budget) throws UndecidedException {
    Design design = bytes.design().withLogic(logic);
    Mapped luts =
        options.lutInputs() == 0
            ? null
            : encode(Mappers.toLuts(design, options.lutInputs(), budget), bytes);
    Mapped cells = options.cells() == null ? null : encode(mappers.toCells(design, budget), bytes);
    if (cells != null) {
      cells.files.put(".timing.qor.json", CircuitBytes.json("arrive_time", cells.figures.delay()));
    }
    return new Netlists(luts, cells);
  }

  private static Mapped encode(MappingFlow.Result result, CircuitBytes bytes)
      throws UndecidedException {
    if (result.outcome() == NetlistProof.Outcome.WRONG) {
      throw new IllegalStateException(
          bytes.design().name() + ": a netlist differs from its source");
    }
    if (result.outcome() != NetlistProof.Outcome.PROVED) {
      throw new UndecidedException();
    }
    int gates = result.timing().counts().values().stream().mapToInt(Integer::intValue).sum();
    int depth = BooleanNetwork.depth(result.gates(), gate -> gate.fanins().length > 0);
    BigDecimal area = rounded(result.timing().area());
    BigDecimal delay = rounded(result.timing().delay());
    var files = new LinkedHashMap<String, byte[]>();
    files.put(".v", bytes.verilog(result.gates()));
    files.put(bytes.graphMlExtension(), bytes.graphMl(result.gates(), null));
    files.put(
        ".qor.json",
        CircuitBytes.json("gates", gates, "depth", depth, "area", area, "delay", delay));
    return new Mapped(new Sample.Figures(gates, depth, area, delay), files);
  }

  private static BigDecimal rounded(double value) {
    BigDecimal number =
        new BigDecimal(value).setScale(DECIMALS, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return number.scale() < 0 ? number.setScale(0) : number;
  }

  private void prove(Aig source, Aig result, Budget budget) throws UndecidedException {
    if (!isProved(source, result, true, budget)) {
      throw new UndecidedException();
    }
  }

  private boolean isProved(Aig source, Aig result, boolean isLastResort, Budget budget) {
    if (!budget.remains()) {
      return false;
    }
    Verdict verdict =
        new FinalCheck(isLastResort, options.seed())
            .run(source, result, FinalCheck.USUAL_CONFLICTS, budget);
    if (verdict instanceof Verdict.Different different) {
      throw new IllegalStateException(
          "a circuit differs from its source at output " + different.output());
    }
    return verdict instanceof Verdict.Proved;
  }
}
