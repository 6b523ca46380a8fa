package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.cut.CutEnumerator;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.mapper.graph.CutSweep;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Matcher;
import dev.gatesmith.mapper.match.Matches;
import dev.gatesmith.mapper.operators.RankCut;
import dev.gatesmith.mapper.operators.plain.PlainRankCut;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Each node's cuts that some cell fits, found once and used in every round.
 *
 * <p>A cut is known by where its literals start in {@link #literals()}; the number of its matches
 * and its size stand before them. A node's cuts follow one another, after the node's own two
 * literals, which serve as the cuts of its inverters.
 */
public final class MatchedCuts {
  private static final int HEADER = 2;
  private static final int WIDE_CUTS = 3;

  private final SubjectGraph graph;
  private final Matcher matcher;
  private final int[] starts;

  private final CutRanker ranker;

  private int[] literals;
  private int end;

  private MatchedCuts(SubjectGraph graph, Matcher matcher, boolean timed) {
    this.graph = graph;
    this.matcher = matcher;
    starts = new int[graph.nodeCount() + 1];
    ranker = new CutRanker(graph, matcher, timed);
    literals = new int[32 * graph.nodeCount()];
  }

  /** Has the graph of another, and no cuts yet. */
  private MatchedCuts(MatchedCuts other) {
    graph = other.graph;
    matcher = other.matcher;
    ranker = other.ranker;
    starts = new int[other.starts.length];
    literals = new int[other.end / 2];
  }

  /** Keeps at least {@code pooledCuts} a node, whatever the options say. */
  static MatchedCuts of(
      SubjectGraph graph, Matcher matcher, CellMapper.Options options, int pooledCuts) {
    RankCut operator = options.operators().rankCut();
    int usualCuts = Schedule.cuts(options.maxCuts(), operator);
    int maxCuts = Math.max(usualCuts, pooledCuts);
    var matched = new MatchedCuts(graph, matcher, options.delayTarget().isBounded());
    OperatorRanking ranking =
        operator instanceof PlainRankCut
            ? null
            : new OperatorRanking(operator, matched.ranker, graph, matcher);
    var cuts =
        new CutEnumerator(
            new CutEnumerator.Options(Matcher.MAX_LEAVES, maxCuts, true),
            ranking == null ? matched.ranker : ranking);
    var sweep = new CutSweep(graph, options.withinTrees());
    // With few cuts speed counts, and a wide cell seldom pays for the logic that it duplicates.
    var wideSweep = usualCuts < CellMapper.USUAL_CUTS ? new CutSweep(graph, true) : sweep;
    var wideCuts = new WideCuts(graph, wideSweep, matcher, matched.ranker, WIDE_CUTS);
    for (int node = 0; node < graph.nodeCount(); node++) {
      matched.begin(node, (maxCuts + WIDE_CUTS + 2) * (HEADER + WideCuts.MAX_LEAVES));
      if (graph.isGate(node)) {
        if (ranking != null) {
          ranking.begin(node);
        }
        sweep.enumerate(cuts, node);
        matched.addNarrow(node, cuts);
        sweep.leave(cuts, node);
        matched.addWide(node, wideCuts);
      }
      matched.starts[node + 1] = matched.end;
    }
    return matched;
  }

  public SubjectGraph graph() {
    return graph;
  }

  public Matcher matcher() {
    return matcher;
  }

  public int[] literals() {
    return literals;
  }

  /** The cut of an inverter that makes a literal. */
  public int inverterCut(int literal) {
    return starts[Literal.node(literal)] + (literal & 1);
  }

  public int firstCut(int node) {
    return starts[node] + 2 + HEADER;
  }

  public int nextCut(int cut) {
    return cut + literals[cut - 1] + HEADER;
  }

  /** A node's cuts are those before this. */
  public int endCut(int node) {
    return starts[node + 1] + HEADER;
  }

  public Matches matches(int cut) {
    return matcher.get(literals[cut - 2]);
  }

  public int size(int cut) {
    return literals[cut - 1];
  }

  /** Whether a cut's leaves are the two fanins of a gate's main choice. */
  public boolean isFaninCut(int gate, int cut) {
    int choice = graph.firstChoice(gate);
    return size(cut) == 2
        && Literal.node(literals[cut]) == Literal.node(graph.fanin0(choice))
        && Literal.node(literals[cut + 1]) == Literal.node(graph.fanin1(choice));
  }

  /** Over all nodes. */
  public int count() {
    int count = 0;
    for (int node = graph.firstGate(); node < graph.nodeCount(); node++) {
      for (int cut = firstCut(node); cut < endCut(node); cut = nextCut(cut)) {
        count++;
      }
    }
    return count;
  }

  /** The chosen cuts, and each gate's two fanins whether chosen or not, so that a cover exists. */
  public MatchedCuts keeping(BitSet chosen) {
    var kept = new MatchedCuts(this);
    for (int node = 0; node < graph.nodeCount(); node++) {
      kept.begin(node, starts[node + 1] - starts[node]);
      for (int cut = firstCut(node); cut < endCut(node); cut = nextCut(cut)) {
        if (chosen.get(cut) || isFaninCut(node, cut)) {
          System.arraycopy(literals, cut - HEADER, kept.literals, kept.end, HEADER + size(cut));
          kept.end += HEADER + size(cut);
        }
      }
      kept.starts[node + 1] = kept.end;
    }
    return kept;
  }

  private void begin(int node, int room) {
    if (end + room > literals.length) {
      literals = Arrays.copyOf(literals, Math.addExact(end + room, end / 2));
    }
    literals[end++] = Literal.of(node, true);
    literals[end++] = Literal.of(node);
  }

  /** The two fanins are always a cut, so that every node has a match. */
  private void addNarrow(int gate, CutEnumerator cuts) {
    int choice = graph.firstChoice(gate);
    int fanin0 = graph.fanin0(choice);
    int fanin1 = graph.fanin1(choice);
    boolean hasSmallCut = false;
    for (int cut = cuts.firstCut(gate); cut < cuts.endCut(gate); cut++) {
      int size = cuts.size(cut);
      int number = matcher.ofFunction(cuts.function(cut), size);
      if (number != Matcher.NONE) {
        cuts.copyLeaves(cut, literals, end + HEADER);
        for (int i = end + HEADER; i < end + HEADER + size; i++) {
          literals[i] = Literal.of(literals[i]);
        }
        hasSmallCut |=
            size == 2
                && cuts.leaf(cut, 0) == Literal.node(fanin0)
                && cuts.leaf(cut, 1) == Literal.node(fanin1);
        add(gate, number, size);
      }
    }
    if (!hasSmallCut) {
      long product = TruthTables.variable(0, 0) & TruthTables.variable(1, 0);
      literals[end + HEADER] = fanin0;
      literals[end + HEADER + 1] = fanin1;
      add(gate, matcher.ofFunction(graph.isNegated(choice) ? ~product : product, 2), 2);
    }
  }

  private void addWide(int gate, WideCuts wideCuts) {
    wideCuts.find(gate);
    for (int i = 0; i < wideCuts.count(); i++) {
      add(gate, wideCuts.matchesNumber(i), wideCuts.copyLiterals(i, literals, end + HEADER));
    }
  }

  /** Completes the cut whose literals are in place. */
  private void add(int gate, int number, int size) {
    literals[end++] = number;
    literals[end++] = size;
    ranker.consider(gate, matcher.get(number), literals, end, size);
    end += size;
  }
}
