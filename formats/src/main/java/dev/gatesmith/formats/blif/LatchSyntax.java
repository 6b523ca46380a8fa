package dev.gatesmith.formats.blif;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.text.Lines;
import java.util.Map;

/** The words of a {@code .latch} line. */
final class LatchSyntax {
  static final String NO_CLOCK = "NIL";

  private static final Map<String, Latch.Trigger> TRIGGERS =
      Map.of(
          "re",
          Latch.Trigger.RISING_EDGE,
          "fe",
          Latch.Trigger.FALLING_EDGE,
          "ah",
          Latch.Trigger.ACTIVE_HIGH,
          "al",
          Latch.Trigger.ACTIVE_LOW,
          "as",
          Latch.Trigger.ASYNCHRONOUS);
  private static final Map<String, Latch.Reset> RESETS =
      Map.of(
          "0",
          Latch.Reset.ZERO,
          "1",
          Latch.Reset.ONE,
          "2",
          Latch.Reset.DONT_CARE,
          "3",
          Latch.Reset.UNKNOWN);

  private LatchSyntax() {}

  static void read(Lines lines, BlifModel model) {
    int count = lines.count();
    boolean typed = count >= 5;
    Latch.Trigger trigger = typed ? TRIGGERS.get(lines.word(3)) : Latch.Trigger.UNSPECIFIED;
    Latch.Reset reset = count % 2 == 0 ? RESETS.get(lines.word(count - 1)) : Latch.Reset.UNKNOWN;
    if (count < 3 || count > 6 || trigger == null || reset == null) {
      throw lines.expected(".latch INPUT OUTPUT [re|fe|ah|al|as CLOCK] [0|1|2|3]");
    }
    boolean clocked = typed && !lines.is(4, NO_CLOCK);
    var latch = new Latch(lines.word(2), reset, trigger, clocked);
    int next = model.fanin(lines, 1);
    int output = model.nets.wire(lines, 2);
    model.graph.addLatch(latch, output, next, clocked ? model.fanin(lines, 4) : Literal.FALSE);
  }

  static char of(Latch.Reset reset) {
    return switch (reset) {
      case ZERO -> '0';
      case ONE -> '1';
      case DONT_CARE -> '2';
      case UNKNOWN -> '3';
    };
  }

  static String of(Latch.Trigger trigger) {
    return switch (trigger) {
      case UNSPECIFIED, RISING_EDGE -> "re";
      case FALLING_EDGE -> "fe";
      case ACTIVE_HIGH -> "ah";
      case ACTIVE_LOW -> "al";
      case ASYNCHRONOUS -> "as";
    };
  }
}
