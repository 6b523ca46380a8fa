package dev.gatesmith.model;

import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.model.simd.SimdPolicy;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.Token;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One step of the shipped model: the eleventh token for a circuit of 8 inputs and 2 outputs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class DecodingBenchmark {
  @Param({"simd", "scalar", "djl"})
  String backend;

  private Policy policy;
  private Decoder decoder;
  private List<Decoder.Query> query;

  @Setup
  public void decodeTenTokens() {
    Checkpoint checkpoint = Checkpoint.shipped();
    policy =
        switch (backend) {
          case "simd" -> Backend.SIMD.open(checkpoint);
          case "djl" -> Backend.DJL.open(checkpoint);
          default -> SimdPolicy.scalar(checkpoint);
        };
    var source =
        new SourceCircuit(
            Specification.exact(TestCircuits.random(3, 8, 60, 2)), policy.tokenizer());
    decoder = policy.encode(List.of(source));
    var circuit = new PartialCircuit(source);
    var observation = new Observation(circuit);
    Step step = null;
    for (int place = 0; place <= 10; place++) {
      observation.update();
      query = List.of(new Decoder.Query(0, step, observation));
      step = step().get(0);
      circuit.write(Token.gate(place % 2 == 0));
    }
  }

  @Benchmark
  public List<Step> step() {
    return decoder.decode(query);
  }

  @TearDown
  public void close() {
    decoder.close();
    policy.close();
  }
}
