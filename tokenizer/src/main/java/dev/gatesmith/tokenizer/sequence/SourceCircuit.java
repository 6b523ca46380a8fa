package dev.gatesmith.tokenizer.sequence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.window.Specification;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A circuit to be rewritten, with equal nodes merged, and the sequence that the encoder reads. */
public final class SourceCircuit {
  /** Room to write a little more than the source has, since merging can take gates back. */
  private static final int SPARE_TOKENS = 8;

  private final Goal goal;
  private final TokenizerConfig config;
  private final @Nullable MappedContext context;
  private final int[] tokens;
  private final int[] literals;
  private final long[] positions;
  private final int[] firstPlace;
  private int length;

  /** To be rewritten without error. */
  public SourceCircuit(Specification given, TokenizerConfig config) {
    this(Goal.exact(given), config);
  }

  public SourceCircuit(Goal given, TokenizerConfig config) {
    this(given, config, null);
  }

  /** With a context, it is to be rewritten for the least mapped area and not the fewest gates. */
  public SourceCircuit(Goal given, TokenizerConfig config, @Nullable MappedContext context) {
    this.context = context;
    this.config = config;
    Aig unmerged = given.specification().graph();
    if (!fits(unmerged, config)) {
      throw new IllegalArgumentException(unmerged + " is past the tokenizer's limits");
    }
    Aig graph = NodeTables.mergeEqualNodes(unmerged);
    goal = given.withGraph(graph);
    int room = config.pointerTokens() ? foldedLength(graph) : config.maxLength();
    tokens = new int[room];
    literals = new int[room];
    positions = new long[room];
    firstPlace = new int[graph.nodeCount()];
    Arrays.fill(firstPlace, -1);
    for (int output = 0; output < graph.outputCount(); output++) {
      visit(graph.output(output), TreePosition.ofOutput(output, graph.outputCount()));
    }
  }

  public static boolean fits(Aig graph, TokenizerConfig config) {
    return graph.inputCount() <= config.maxInputs()
        && graph.gateCount() <= TokenizerConfig.MAX_GATES
        && graph.outputCount() <= TokenizerConfig.MAX_OUTPUTS;
  }

  public Goal goal() {
    return goal;
  }

  public @Nullable MappedContext context() {
    return context;
  }

  public Specification specification() {
    return goal.specification();
  }

  public Aig graph() {
    return specification().graph();
  }

  public TokenizerConfig config() {
    return config;
  }

  /** The most tokens that may be written for this source. */
  public int lengthLimit() {
    return config.pointerTokens()
        ? Math.min(config.maxLength(), foldedLength(graph()) + SPARE_TOKENS)
        : config.maxLength();
  }

  /** A bound on the nodes that tokens can name while this source is rewritten. */
  public int candidateLimit() {
    return config.pointerTokens() ? graph().nodeCount() + lengthLimit() / 2 : graph().firstGate();
  }

  /** The source's own tokens. Without pointer tokens, an unfolded tree is cut off at the limit. */
  public int length() {
    return length;
  }

  public int token(int place) {
    return tokens[place];
  }

  /** The node that the token at a place opens or names. */
  public int node(int place) {
    return Literal.node(literals[place]);
  }

  /** That node, in the phase in which it is read there. */
  public int literal(int place) {
    return literals[place];
  }

  public long position(int place) {
    return positions[place];
  }

  /** Where a node first appears in the sequence, or -1. */
  public int firstPlace(int node) {
    return node < firstPlace.length ? firstPlace[node] : -1;
  }

  private static int foldedLength(Aig graph) {
    return 2 * graph.gateCount() + graph.outputCount();
  }

  /** Recursion is safe: a source has at most {@link TokenizerConfig#MAX_GATES} levels. */
  private void visit(int literal, long position) {
    if (length == tokens.length) {
      return;
    }
    int node = Literal.node(literal);
    boolean seen = firstPlace[node] >= 0;
    boolean opens = graph().isGate(node) && !(seen && config.pointerTokens());
    if (!seen) {
      firstPlace[node] = length;
    }
    tokens[length] = opens ? Token.gate(Literal.isNegated(literal)) : Token.of(literal);
    literals[length] = literal;
    positions[length++] = position;
    if (opens) {
      visit(graph().fanin0(node), TreePosition.child(position, false));
      visit(graph().fanin1(node), TreePosition.child(position, true));
    }
  }
}
