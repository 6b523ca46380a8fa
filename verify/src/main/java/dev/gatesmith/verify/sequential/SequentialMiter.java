package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.verify.equivalence.PortMatching;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Word;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Two designs that run from reset on the same inputs. Their ports are paired, and their latches
 * need not be. A trace is a list with the true inputs of each cycle, by their positions in the
 * exact design.
 */
public final class SequentialMiter {
  /**
   * How to read the outputs.
   *
   * @param words as for {@link OutputLayout#of}; none stands for all outputs but the valid one
   * @param valid the output of the exact design that is 1 in the cycles that count
   */
  public record Reading(
      List<String> words, boolean signed, Optional<String> valid, boolean byPosition) {}

  /** One word in one cycle of a trace. */
  public record Cycle(BigInteger exact, BigInteger approximate, boolean isValid) {
    /** 0 in a cycle that does not count. */
    public BigInteger distance() {
      return isValid ? exact.subtract(approximate).abs() : BigInteger.ZERO;
    }

    BigInteger wrongBits(Word word) {
      return isValid ? exact.xor(approximate).and(word.greatestDistance()) : BigInteger.ZERO;
    }
  }

  private final List<Word> words;
  private final List<InputBus> inputBuses;
  private final String portMatching;

  /** Its outputs are the valid signal, the exact design's outputs, and their partners. */
  private final TransitionSystem product;

  private final int outputCount;

  /**
   * Pairs the ports.
   *
   * @throws BadInputException if they do not correspond, or a design has no single clock and reset
   *     state
   */
  public SequentialMiter(PortMatching.Source first, PortMatching.Source second, Reading reading) {
    var exact = new ClockedDesign(first.file(), first.design());
    var approximate = new ClockedDesign(second.file(), second.design());
    int[] exactData = dataInputs(exact, approximate);
    int[] approximateData = dataInputs(approximate, exact);
    var ports =
        PortMatching.of(
            portsOf(exact, exactData), portsOf(approximate, approximateData), reading.byPosition);
    Optional<Integer> valid = reading.valid.map(name -> validOutput(exact, name));
    words = words(exact, reading, valid);
    inputBuses = InputBus.of(exact.design, exactData);
    portMatching = ports.description();
    outputCount = exact.design.outputCount();

    TransitionSystem one = exact.system();
    TransitionSystem other = approximate.system();
    var builder = new AigBuilder(one.logic().inputCount() + other.latchCount());
    int[] inputs = new int[other.inputCount()];
    for (int i = 0; i < exactData.length; i++) {
      inputs[approximateData[ports.inputPartner(i)]] = builder.input(exactData[i]);
    }
    int[] state = TransitionSystem.inputs(builder, one.logic().inputCount(), other.latchCount());
    TransitionSystem.Step left = one.step(builder);
    TransitionSystem.Step right = other.step(builder, inputs, state);
    int[] isValid = {valid.map(output -> left.outputs()[output]).orElse(Literal.TRUE)};
    int[] partners =
        IntStream.range(0, outputCount).map(i -> right.outputs()[ports.outputPartner(i)]).toArray();
    product =
        TransitionSystem.of(
            builder,
            TransitionSystem.concat(left.next(), right.next()),
            TransitionSystem.concat(isValid, left.outputs(), partners));
  }

  public List<Word> words() {
    return words;
  }

  /** Every input but the clock. */
  public List<InputBus> inputBuses() {
    return inputBuses;
  }

  /** As {@link PortMatching#description}. */
  public String portMatching() {
    return portMatching;
  }

  /** Simulates both designs as they were given, which is how every trace is checked. */
  public List<Cycle> replay(List<BitSet> trace, Word word) {
    var simulation = new Simulation(product.logic(), 1);
    IntPredicate isHigh = output -> (simulation.word(product.output(output), 0) & 1) != 0;
    var cycles = new ArrayList<Cycle>();
    for (BitSet inputs : trace) {
      for (int input = 0; input < product.inputCount(); input++) {
        simulation.setInput(input, 0, inputs.get(input) ? 1 : 0);
      }
      simulation.run();
      cycles.add(
          new Cycle(
              word.value(output -> isHigh.test(1 + output)),
              word.value(output -> isHigh.test(1 + outputCount + output)),
              isHigh.test(0)));
      product.clock(simulation);
    }
    return cycles;
  }

  /** The part whose outputs are the valid signal, a word's exact bits and its approximate bits. */
  TransitionSystem productFor(Word word) {
    var builder = new AigBuilder(product.logic().inputCount(), product.logic().gateCount());
    TransitionSystem.Step step = product.step(builder);
    int[] all = step.outputs();
    int[] outputs =
        TransitionSystem.concat(
            new int[] {all[0]},
            word.outputs().stream().mapToInt(output -> all[1 + output]).toArray(),
            word.outputs().stream().mapToInt(output -> all[1 + outputCount + output]).toArray());
    return TransitionSystem.of(builder, step.next(), outputs).coneOfInfluence();
  }

  private static int[] dataInputs(ClockedDesign own, ClockedDesign other) {
    int clock = own.clock.orElseGet(() -> own.counterpartOfClock(other).orElse(-1));
    return IntStream.range(0, own.design.inputCount()).filter(input -> input != clock).toArray();
  }

  /** A design with just the names of the data inputs and the outputs. */
  private static PortMatching.Source portsOf(ClockedDesign source, int[] data) {
    Boundary all = source.design.boundary();
    var empty = new AigBuilder(data.length);
    empty.addOutputs(new int[all.outputs().size()]);
    List<String> inputs = Arrays.stream(data).mapToObj(all.inputs()::get).toList();
    return new PortMatching.Source(
        source.file,
        new Design(
            source.design.name(), empty.build(), Boundary.combinational(inputs, all.outputs())));
  }

  private static int validOutput(ClockedDesign exact, String name) {
    Word port = OutputLayout.of(exact.file, exact.design, List.of(name), false).words().get(0);
    if (port.width() != 1) {
      throw BadInputException.in(
          exact.file,
          "the valid signal %s has %s bits, and must have one"
              .formatted(Source.quote(name), port.width()));
    }
    return port.outputs().get(0);
  }

  private static List<Word> words(ClockedDesign exact, Reading reading, Optional<Integer> valid) {
    List<Word> named =
        OutputLayout.of(exact.file, exact.design, reading.words, reading.signed).words();
    if (!reading.words.isEmpty() || valid.isEmpty()) {
      return named;
    }
    Word all = named.get(0);
    List<Integer> rest = all.outputs().stream().filter(each -> !each.equals(valid.get())).toList();
    if (rest.isEmpty()) {
      throw BadInputException.in(exact.file, "has no output but the valid signal");
    }
    return List.of(new Word(all.name(), rest, all.signed()));
  }
}
