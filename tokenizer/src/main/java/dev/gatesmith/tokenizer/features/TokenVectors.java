package dev.gatesmith.tokenizer.features;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.Token;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import dev.gatesmith.tokenizer.sequence.TreePosition;

/**
 * A token and its tree position as a vector, so that embedding them is one matrix product.
 *
 * <p>Without pointer tokens the token is one-hot over the vocabulary. With them it is one-hot over
 * its kind, followed by a fixed pseudo-random code for its node, which lets attention match a
 * pointer to its gate in a circuit of any size.
 */
public final class TokenVectors {
  /** The length of a node's code. */
  public static final int CODE = 16;

  /** AND, NAND, and each polarity of an input and of a gate. */
  private static final int KINDS = 6;

  private static final float CODE_SCALE = 0.25f;

  private TokenVectors() {}

  /** The tokens that the output layer scores directly rather than by pointing. */
  public static int vocabulary(TokenizerConfig config) {
    return config.pointerTokens() ? Token.GATES : Token.of(2 * (config.maxInputs() + 1));
  }

  public static int width(TokenizerConfig config) {
    return 2 * config.treeDepth() + (config.pointerTokens() ? KINDS + CODE : vocabulary(config));
  }

  /** Writes a row for each of the source's tokens, over zeros. */
  public static void writeSource(SourceCircuit source, float[] rows, int offset) {
    TokenizerConfig config = source.config();
    for (int place = 0; place < source.length(); place++) {
      int at = offset + place * width(config);
      TreePosition.encode(source.position(place), config.treeDepth(), rows, at);
      writeToken(source, source.token(place), source.node(place), rows, at);
    }
  }

  public static void writeCode(int node, float[] vector, int offset) {
    long bits = TruthTables.mix(0, node);
    for (int i = 0; i < CODE; i++) {
      vector[offset + i] = ((bits >> i) & 1) == 0 ? CODE_SCALE : -CODE_SCALE;
    }
  }

  /** Writes the part of a row that follows its position. */
  static void writeToken(SourceCircuit source, int token, int node, float[] row, int offset) {
    int at = offset + 2 * source.config().treeDepth();
    if (source.config().pointerTokens()) {
      row[at + kind(source, token)] = 1;
      writeCode(node, row, at + KINDS);
    } else {
      row[at + token] = 1;
    }
  }

  private static int kind(SourceCircuit source, int token) {
    if (Token.isGate(token)) {
      return token;
    }
    int literal = Token.literal(token);
    boolean namesGate = source.graph().isGate(Literal.node(literal));
    return Token.of(Literal.of(namesGate ? 1 : 0, Literal.isNegated(literal)));
  }
}
