package dev.gatesmith.datapath;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.simulation.Simulation;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares two designs on words' extremes and long carry chains, which random bits rarely give. */
public final class CornerSimulation {
  public static final int PATTERNS = 1024;

  private CornerSimulation() {}

  /** Whether two circuits with these ports agree on all the patterns. */
  public static boolean agree(List<Port> ports, Aig first, Aig second, long seed) {
    int words = PATTERNS / Long.SIZE;
    var random = new Random(seed);
    var a = new Simulation(first, words);
    var b = new Simulation(second, words);
    int input = 0;
    for (Port port : ports.stream().filter(each -> !each.output()).toList()) {
      List<BigInteger> values =
          Stream.generate(() -> corner(port.width(), random)).limit(PATTERNS).toList();
      for (int bit = 0; bit < port.width(); bit++, input++) {
        for (int word = 0; word < words; word++) {
          long patterns = 0;
          for (int i = 0; i < Long.SIZE; i++) {
            patterns |= values.get(word * Long.SIZE + i).testBit(bit) ? 1L << i : 0;
          }
          a.setInput(input, word, patterns);
          b.setInput(input, word, patterns);
        }
      }
    }
    a.run();
    b.run();
    return IntStream.range(0, first.outputCount() * words)
        .allMatch(
            i ->
                a.word(first.output(i / words), i % words)
                    == b.word(second.output(i / words), i % words));
  }

  /** 0, the sign bit or another bit; perhaps less one; perhaps inverted. */
  private static BigInteger corner(int width, Random random) {
    BigInteger value =
        BigInteger.ONE.shiftLeft(
            random.nextInt(3) == 0 ? random.nextInt(width) : width - random.nextInt(2));
    value = random.nextBoolean() ? value.subtract(BigInteger.ONE) : value;
    return random.nextBoolean() ? value.not() : value;
  }
}
