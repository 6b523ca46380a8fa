package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import java.util.Arrays;

/** Circuits that select one of several words, each in two forms that share no multiplexer. */
final class Selectors {
  private Selectors() {}

  /** The largest word, by a tree of compare-and-select stages. */
  static Aig maximumByTree(int count, int width) {
    var builder = new AigBuilder(count * width);
    var arithmetic = new Arithmetic(builder);
    int[][] words = words(builder, count, width);
    for (int step = 1; step < count; step *= 2) {
      for (int i = 0; i + step < count; i += 2 * step) {
        int[] other = words[i + step];
        words[i] = arithmetic.mux(arithmetic.lessThan(words[i], other, false), other, words[i]);
      }
    }
    builder.addOutputs(words[0]);
    return builder.build();
  }

  /** The largest word, by a one-hot choice of the first word that no other exceeds. */
  static Aig maximumByOneHot(int count, int width) {
    var builder = new AigBuilder(count * width);
    var arithmetic = new Arithmetic(builder);
    int[][] words = words(builder, count, width);
    int[] largest = new int[width];
    for (int i = 0; i < count; i++) {
      int wins = Literal.TRUE;
      for (int j = 0; j < count; j++) {
        int less = arithmetic.lessThan(words[Math.min(i, j)], words[Math.max(i, j)], false);
        wins = builder.and(wins, Literal.negateIf(less, j >= i));
      }
      for (int bit = 0; bit < width; bit++) {
        largest[bit] = builder.or(largest[bit], builder.and(wins, words[i][bit]));
      }
    }
    builder.addOutputs(largest);
    return builder.build();
  }

  /** A memory's read port as a tree of multiplexers. The address comes first among the inputs. */
  static Aig readPortByTree(int addressBits) {
    var builder = new AigBuilder(addressBits + (1 << addressBits));
    int[] values = Arrays.copyOfRange(builder.inputs(), addressBits, builder.inputCount());
    for (int bit = addressBits - 1; bit >= 0; bit--) {
      for (int i = 0; i < 1 << bit; i++) {
        values[i] = builder.mux(builder.input(bit), values[i + (1 << bit)], values[i]);
      }
    }
    builder.addOutput(values[0]);
    return builder.build();
  }

  /** The same port as a decoder and a wide OR. */
  static Aig readPortByDecoder(int addressBits) {
    var builder = new AigBuilder(addressBits + (1 << addressBits));
    int[] terms = new int[1 << addressBits];
    for (int address = 0; address < terms.length; address++) {
      int line = Literal.TRUE;
      for (int bit = 0; bit < addressBits; bit++) {
        line = builder.and(line, Literal.negateIf(builder.input(bit), (address >> bit & 1) == 0));
      }
      terms[address] = builder.and(line, builder.input(addressBits + address));
    }
    builder.addOutput(builder.orAll(terms, terms.length));
    return builder.build();
  }

  private static int[][] words(AigBuilder builder, int count, int width) {
    int[][] words = new int[count][];
    Arrays.setAll(words, i -> Arrays.copyOfRange(builder.inputs(), i * width, (i + 1) * width));
    return words;
  }
}
