package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.Source;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Stored patterns, such as a user's own input distribution. Immutable. */
public final class Vectors implements Patterns {
  private static final int MAX_INPUTS = Limits.DEFAULT.ports();

  private final String name;
  private final int firstLine;
  private final int count;
  private final long[][] columns;

  private Vectors(String name, int firstLine, int count, long[][] columns) {
    this.name = name;
    this.firstLine = firstLine;
    this.count = count;
    this.columns = columns;
  }

  /** Reads a vector a line: a 0 or 1 for each input, in order, with any separators between. */
  public static Vectors read(Path file) {
    Source source = Source.read(file, Limits.DEFAULT);
    var lines = new Lines(source, "");
    var bits = new BitSet();
    int width = 0;
    int firstLine = 0;
    int count = 0;
    while (lines.next()) {
      int found = readRow(source, lines, bits, count * width);
      if (count == 0) {
        width = found;
        firstLine = lines.line();
        source.requireWithin(width, MAX_INPUTS, "inputs", firstLine);
      }
      if (found != width && found > 0) {
        throw lines.error(
            "this vector has %s bits, but that on line %s has %s"
                .formatted(found, firstLine, width));
      }
      count += found > 0 ? 1 : 0;
    }
    if (count == 0) {
      throw BadInputException.in(source.name(), "holds no vector");
    }
    long[][] columns = new long[width][(count + Long.SIZE - 1) / Long.SIZE];
    for (int at = bits.nextSetBit(0); at >= 0; at = bits.nextSetBit(at + 1)) {
      int row = at / width;
      columns[at % width][row / Long.SIZE] |= 1L << row;
    }
    return new Vectors(source.name(), firstLine, count, columns);
  }

  /** The same patterns in a random order, so that any stretch of them is a fair sample. */
  public static Vectors shuffle(Patterns patterns, int inputs, SplittableRandom random) {
    int[] places = new int[Math.toIntExact(patterns.count())];
    for (int i = 0; i < places.length; i++) {
      int other = random.nextInt(i + 1);
      places[i] = places[other];
      places[other] = i;
    }
    long[][] columns = new long[inputs][(int) patterns.words()];
    for (int input = 0; input < inputs; input++) {
      for (int word = 0; word < columns[input].length; word++) {
        long ones = patterns.word(input, word) & patterns.mask(word);
        for (; ones != 0; ones &= ones - 1) {
          int place = places[Long.SIZE * word + Long.numberOfTrailingZeros(ones)];
          columns[input][place / Long.SIZE] |= 1L << place;
        }
      }
    }
    return new Vectors("", 0, places.length, columns);
  }

  /** Refuses vectors that do not have one bit for each of a circuit's inputs. */
  public void requireFit(String file, Design design) {
    int inputs = design.logic().inputCount();
    if (columns.length != inputs) {
      String kinds = design.latches().isEmpty() ? "inputs" : "inputs and latches";
      throw BadInputException.at(
          name,
          firstLine,
          "a vector has %s bits, but %s has %s %s".formatted(columns.length, file, inputs, kinds));
    }
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public long word(int input, long index) {
    return index < columns[input].length ? columns[input][(int) index] : 0;
  }

  /** Returns how many bits the line has. */
  private static int readRow(Source source, Lines lines, BitSet bits, int start) {
    int at = start;
    for (int word = 0; word < lines.count(); word++) {
      for (int i = lines.start(word); i < lines.end(word); i++) {
        byte digit = source.bytes()[i];
        if (digit == '0' || digit == '1') {
          bits.set(at++, digit == '1');
        } else if (digit != '_' && digit != ',' && digit != ';') {
          throw lines.error(
              "a vector is a 0 or 1 for each input, which "
                  + Source.quote(lines.word(word))
                  + " is not");
        }
      }
    }
    return at - start;
  }
}
