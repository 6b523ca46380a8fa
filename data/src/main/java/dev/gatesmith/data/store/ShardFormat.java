package dev.gatesmith.data.store;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A shard's bytes: gzip around big-endian fields. After the magic number, the format version and
 * the number of examples (32 bits each), each example follows in its {@link RecordFormat}. One for
 * the transformer is its counts of inputs and outputs, how many patterns may be wrong (32 bits; not
 * in version 1), its source, its target, and a flag that says whether care sets (64-bit words)
 * follow. A circuit is its number of gates, their fanin literals and its output literals. Counts
 * and literals have 16 bits. {@link MappedExamples} adds to it in version 3.
 */
final class ShardFormat {
  /** The latest version that any kind of example is written in. */
  static final int VERSION = 3;

  static final int MAX_EXAMPLES = 1 << 16;

  /** The transformer's examples. */
  static final RecordFormat<Example> EXAMPLES =
      new RecordFormat<>() {
        /** "GSDS" in ASCII. */
        @Override
        public int magic() {
          return 0x47534453;
        }

        @Override
        public int version() {
          return 2;
        }

        @Override
        public void write(Example example, DataOutputStream out) throws IOException {
          ShardFormat.write(example, out);
        }

        @Override
        public Example read(DataInputStream in, int version) throws IOException {
          return version == MappedExamples.FORMAT.version()
              ? MappedExamples.FORMAT.read(in, version)
              : readExample(in, version);
        }
      };

  private ShardFormat() {}

  static boolean reads(int version) {
    return version >= 1 && version <= VERSION;
  }

  static <E> byte[] encode(List<E> examples, RecordFormat<E> format) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
      out.writeInt(format.magic());
      out.writeInt(format.version());
      out.writeInt(examples.size());
      for (E example : examples) {
        format.write(example, out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static <E> List<E> decode(Object file, byte[] bytes, RecordFormat<E> format) {
    var examples = new ArrayList<E>();
    try (var in =
        new DataInputStream(
            new BufferedInputStream(new GZIPInputStream(new ByteArrayInputStream(bytes))))) {
      int magic = in.readInt();
      if (magic != format.magic()
          && (magic == EXAMPLES.magic() || magic == FeatureRows.FORMAT.magic())) {
        throw BadInputException.in(file, "the shard holds examples for another part of the model");
      }
      int version = magic == format.magic() ? in.readInt() : 0;
      if (!reads(version)) {
        throw BadInputException.in(file, "not a dataset shard of format version 1 to " + VERSION);
      }
      for (int left = atMost(in.readInt(), MAX_EXAMPLES); left > 0; left--) {
        examples.add(format.read(in, version));
      }
      // Reading on to the end has gzip test its own checksum.
      atMost(in.read() + 1, 0);
      return examples;
    } catch (IOException | IllegalArgumentException e) {
      throw BadInputException.in(file, "the shard is damaged at example " + (examples.size() + 1));
    }
  }

  private static void write(Example example, DataOutputStream out) throws IOException {
    Specification specification = example.specification();
    Aig source = specification.graph();
    out.writeShort(source.inputCount());
    out.writeShort(source.outputCount());
    out.writeInt(example.allowedErrors());
    write(source, out);
    write(example.target(), out);
    boolean hasCareSets = !specification.isExact();
    out.writeBoolean(hasCareSets);
    for (int output = 0; hasCareSets && output < source.outputCount(); output++) {
      for (int word = 0; word < specification.words(); word++) {
        out.writeLong(specification.care(output, word));
      }
    }
  }

  static void write(Aig graph, DataOutputStream out) throws IOException {
    out.writeShort(graph.gateCount());
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      out.writeShort(graph.fanin0(gate));
      out.writeShort(graph.fanin1(gate));
    }
    for (int output = 0; output < graph.outputCount(); output++) {
      out.writeShort(graph.output(output));
    }
  }

  private static Example readExample(DataInputStream in, int version) throws IOException {
    int inputs = atMost(in.readShort(), Specification.MAX_INPUTS);
    int outputs = atMost(in.readShort(), TokenizerConfig.MAX_OUTPUTS);
    int allowedErrors = version == 1 ? 0 : atMost(in.readInt(), 1 << inputs);
    Aig source = readGraph(in, inputs, outputs);
    Aig target = readGraph(in, inputs, outputs);
    if (!in.readBoolean()) {
      return new Example(Specification.exact(source), allowedErrors, target);
    }
    long[] care = new long[outputs * TruthTables.words(inputs)];
    for (int i = 0; i < care.length; i++) {
      care[i] = in.readLong();
    }
    return new Example(new Specification(source, care), allowedErrors, target);
  }

  static Aig readGraph(DataInputStream in, int inputs, int outputs) throws IOException {
    var builder = new AigBuilder(inputs);
    for (int left = atMost(in.readShort(), TokenizerConfig.MAX_GATES); left > 0; left--) {
      builder.and(readLiteral(in, builder), readLiteral(in, builder));
    }
    for (int output = 0; output < outputs; output++) {
      builder.addOutput(readLiteral(in, builder));
    }
    return builder.build();
  }

  private static int readLiteral(DataInputStream in, AigBuilder builder) throws IOException {
    return atMost(in.readShort(), Literal.of(builder.nodeCount()) - 1);
  }

  static int atMost(int value, int most) {
    if (value < 0 || value > most) {
      throw new IllegalArgumentException(value + " is out of range");
    }
    return value;
  }
}
