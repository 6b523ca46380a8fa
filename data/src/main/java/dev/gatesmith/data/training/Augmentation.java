package dev.gatesmith.data.training;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.tokenizer.sequence.MappedContext;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Data augmentation by a random NPN transform: permutes and negates an example's inputs and
 * outputs. Phases have a mapped cost, so a mapped example is only permuted.
 */
final class Augmentation {
  /** For each old input, the new input that feeds it, as twice its index plus a negation. */
  private final int[] inputs;

  /** For each new output, the old output that feeds it, likewise. */
  private final int[] outputs;

  private Augmentation(Aig graph, boolean negates, SplittableRandom random) {
    inputs = signedPermutation(graph.inputCount(), negates, random);
    outputs = signedPermutation(graph.outputCount(), negates, random);
  }

  static Example of(Example example, SplittableRandom random) {
    Specification given = example.specification();
    Example.Mapped mapped = example.mapped();
    var change = new Augmentation(given.graph(), mapped == null, random);
    Aig source = change.apply(given.graph());
    return new Example(
        given.isExact()
            ? Specification.exact(source)
            : new Specification(source, change.care(given)),
        example.allowedErrors(),
        change.apply(example.target()),
        mapped == null ? null : new Example.Mapped(change.apply(mapped.context()), mapped.gain()));
  }

  private MappedContext apply(MappedContext context) {
    var cover = new AigBuilder(inputs.length, context.cover().gateCount());
    cover.addOutputs(appendTo(cover, context.cover()));
    float[] inputTimes = new float[inputs.length];
    for (int input = 0; input < inputs.length; input++) {
      inputTimes[Literal.node(inputs[input])] = context.inputTimes()[input];
    }
    float[] slacks = new float[outputs.length];
    for (int output = 0; output < outputs.length; output++) {
      slacks[output] = context.outputSlacks()[Literal.node(outputs[output])];
    }
    return new MappedContext(
        context.probeAreas(), cover.build(), context.gateAreas(), inputTimes, slacks);
  }

  private Aig apply(Aig graph) {
    var builder = new AigBuilder(graph.inputCount(), graph.gateCount());
    int[] drivers = appendTo(builder, graph);
    for (int output : outputs) {
      builder.addOutput(Literal.translate(output, drivers));
    }
    return builder.build();
  }

  private int[] appendTo(AigBuilder builder, Aig graph) {
    return builder.append(graph, Arrays.stream(inputs).map(i -> builder.input(0) + i).toArray());
  }

  private long[] care(Specification given) {
    int words = given.words();
    long[] care = new long[outputs.length * words];
    for (int minterm = 0; minterm < words * Long.SIZE; minterm++) {
      int old = 0;
      for (int input = 0; input < inputs.length; input++) {
        old |= (((minterm >> Literal.node(inputs[input])) ^ inputs[input]) & 1) << input;
      }
      for (int output = 0; output < outputs.length; output++) {
        long bit = (given.care(Literal.node(outputs[output]), old / Long.SIZE) >>> old) & 1;
        care[output * words + minterm / Long.SIZE] |= bit << minterm;
      }
    }
    return care;
  }

  private static int[] signedPermutation(int size, boolean negates, SplittableRandom random) {
    int[] permutation = new int[size];
    for (int i = 0; i < size; i++) {
      int place = random.nextInt(i + 1);
      permutation[i] = permutation[place];
      permutation[place] = Literal.of(i, negates && random.nextBoolean());
    }
    return permutation;
  }
}
