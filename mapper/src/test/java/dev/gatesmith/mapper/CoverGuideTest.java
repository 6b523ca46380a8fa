package dev.gatesmith.mapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.predict.CoverGuide;
import dev.gatesmith.mapper.predict.CutFeatures;
import dev.gatesmith.mapper.predict.CutFilter;
import dev.gatesmith.mapper.predict.MatchFeatures;
import dev.gatesmith.mapper.predict.RowScorer;
import dev.gatesmith.mapper.timed.SizingLibrary;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CoverGuideTest {
  private static final CellLibrary CELLS =
      CellLibrary.read(
          List.of(Path.of(System.getProperty("gatesmith.root"), "examples", "cells.lib")),
          LibraryOptions.DEFAULT);
  private static final SizingLibrary SIZES = new SizingLibrary(CELLS);
  private static final CellMapper.Options FOUR_CUTS =
      new CellMapper.Options(DelayTarget.LEAST, false, Operators.tuned(), 4);

  private final CellMapper mapper = new CellMapper(SIZES.coveringLibrary());
  private final SubjectGraph graph = SubjectGraph.of(TestCircuits.random(7, 10, 150, 8));

  @Test
  void anyScoresGiveAProvedCover() {
    float[] values = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, -1e30f, 0, 2};
    for (int seed = 0; seed < 12; seed++) {
      var random = new Random(seed);
      int only = seed;
      RowScorer wild =
          (rows, count, scores, at) -> {
            for (int row = 0; row < count; row++) {
              scores[at + row] =
                  values[only < values.length ? only : random.nextInt(values.length)];
            }
          };
      var options = CellMapper.Options.of(new DelayTarget(500 * (seed % 2), 0), Operators.tuned());

      MappedNetlist netlist = cover(new CoverGuide(CutFilter.of(wild), wild), options).netlist();

      assertThat(NetlistProof.check(graph, netlist, Budget.unlimited()))
          .isEqualTo(NetlistProof.Outcome.PROVED);
    }
  }

  @Test
  void aFilterKeepsNoMoreCutsThanAskedAndAlwaysTheFanins() {
    MatchedCuts kept = cover(CoverGuide.NONE.withFilter(CutFilter.random(1)), FOUR_CUTS).cuts();

    int most = 0;
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      int count = 0;
      boolean hasFanins = false;
      for (int cut = kept.firstCut(gate); cut < kept.endCut(gate); cut = kept.nextCut(cut)) {
        count += kept.size(cut) <= 6 ? 1 : 0;
        hasFanins |= kept.isFaninCut(gate, cut);
      }
      assertThat(hasFanins).isTrue();
      most = Math.max(most, count);
    }
    assertThat(most).isEqualTo(4);
  }

  @Test
  void delaysThatAddNothingGiveTheUsualCover() {
    CoverGuide zero = CoverGuide.NONE.withDelays((rows, count, scores, at) -> {});

    assertThat(cells(cover(zero, FOUR_CUTS))).isEqualTo(cells(cover(CoverGuide.NONE, FOUR_CUTS)));
  }

  @Test
  @SuppressWarnings("EnumOrdinal") // The order of the columns is the layout of a row.
  void aChainAvoidsTheCellsThatArePredictedToBeSlow() {
    var builder = new AigBuilder(9);
    int[] inputs = builder.inputs();
    int chain = inputs[0];
    for (int i = 1; i < inputs.length; i++) {
      chain = builder.and(chain, inputs[i]);
    }
    builder.addOutput(chain);
    SubjectGraph product = SubjectGraph.of(builder.build());
    RowScorer slowIfWide =
        (rows, count, scores, at) -> {
          for (int row = 0; row < count; row++) {
            boolean isWide =
                rows[row * MatchFeatures.WIDTH + MatchFeatures.Column.LEAVES.ordinal()] > 0;
            scores[at + row] = isWide ? 30 : 0;
          }
        };

    assertThat(widestCell(product, CoverGuide.NONE)).isGreaterThan(2);
    assertThat(widestCell(product, CoverGuide.NONE.withDelays(slowIfWide))).isEqualTo(2);
  }

  /** Stored models depend on what each column means. */
  @Test
  void aCutsFeaturesAreThoseOfItsCone() {
    var builder = new AigBuilder(3);
    int[] inputs = builder.inputs();
    int shared = builder.and(inputs[0], inputs[1]);
    int root = builder.and(Literal.not(shared), inputs[2]);
    builder.addOutputs(new int[] {shared, Literal.not(root)});
    MatchedCuts cuts = mapper.cuts(SubjectGraph.of(builder.build()), FOUR_CUTS);
    var features = new CutFeatures(cuts);

    assertThat(features.describe(Literal.node(root))).isEqualTo(2);
    int from = (cuts.size(features.cut(0)) == 3 ? 0 : 1) * CutFeatures.WIDTH;
    assertThat(Arrays.copyOfRange(features.rows(), from, from + 15))
        .containsExactly(0, 1, 0, 1, 1, 0.5f, 0.5f, 0.5f, 1, 0.25f, 0.5f, 0, 0, 0, 0);
  }

  private int widestCell(SubjectGraph subject, CoverGuide guide) {
    MatchedCuts pool = guide.pool(mapper, subject, FOUR_CUTS);
    return guide
        .cover(mapper, SIZES, pool, FOUR_CUTS, new BitSet())
        .netlist()
        .gates()
        .gates()
        .stream()
        .mapToInt(gate -> gate.fanins().length)
        .max()
        .orElseThrow();
  }

  private CoverGuide.Cover cover(CoverGuide guide, CellMapper.Options options) {
    return guide.cover(mapper, SIZES, guide.pool(mapper, graph, options), options, new BitSet());
  }

  private static List<String> cells(CoverGuide.Cover cover) {
    return cover.netlist().gates().gates().stream()
        .map(gate -> Arrays.toString(gate.fanins()))
        .toList();
  }
}
