package dev.gatesmith.data.store;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.tokenizer.sequence.MappedContext;
import dev.gatesmith.tokenizer.sequence.ProbeFunctions;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Objects;

/**
 * The transformer's examples with their mapped cost: those of format version 3. Each is an example
 * as in version 2, then the number of the cover's gates and the cover as a circuit, and then 32-bit
 * floats: the gain, the probes' areas, the gates' areas, the inputs' times and the outputs' slacks.
 */
final class MappedExamples implements RecordFormat<Example> {
  static final MappedExamples FORMAT = new MappedExamples();

  private MappedExamples() {}

  @Override
  public int magic() {
    return ShardFormat.EXAMPLES.magic();
  }

  @Override
  public int version() {
    return 3;
  }

  @Override
  public void write(Example example, DataOutputStream out) throws IOException {
    ShardFormat.EXAMPLES.write(example, out);
    Example.Mapped mapped = Objects.requireNonNull(example.mapped());
    MappedContext context = mapped.context();
    out.writeShort(context.cover().outputCount());
    ShardFormat.write(context.cover(), out);
    out.writeFloat(mapped.gain());
    write(context.probeAreas(), out);
    write(context.gateAreas(), out);
    write(context.inputTimes(), out);
    write(context.outputSlacks(), out);
  }

  @Override
  public Example read(DataInputStream in, int version) throws IOException {
    Example plain = ShardFormat.EXAMPLES.read(in, 2);
    Aig source = plain.specification().graph();
    int gates = ShardFormat.atMost(in.readShort(), TokenizerConfig.MAX_GATES);
    Aig cover = ShardFormat.readGraph(in, source.inputCount(), gates);
    float gain = in.readFloat();
    var context =
        new MappedContext(
            read(ProbeFunctions.COUNT, in),
            cover,
            read(gates, in),
            read(source.inputCount(), in),
            read(source.outputCount(), in));
    return new Example(
        plain.specification(),
        plain.allowedErrors(),
        plain.target(),
        new Example.Mapped(context, gain));
  }

  private static float[] read(int count, DataInputStream in) throws IOException {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = in.readFloat();
      if (!(values[i] >= 0)) {
        throw new IllegalArgumentException(values[i] + " is no area or time");
      }
    }
    return values;
  }

  private static void write(float[] values, DataOutputStream out) throws IOException {
    for (float value : values) {
      out.writeFloat(value);
    }
  }
}
