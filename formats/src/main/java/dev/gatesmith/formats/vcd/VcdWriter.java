package dev.gatesmith.formats.vcd;

import dev.gatesmith.circuit.text.Sink;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes the values of signals in consecutive clock cycles as a value change dump of IEEE 1364.
 * Cycle n starts at 10 (n - 1) ns, with a rising edge of the added signal {@code clock}.
 */
public final class VcdWriter {
  private static final int PERIOD = 10;
  private static final int CLOCK = 0;

  /** Identifier codes are written in the printable ASCII characters after {@code $}. */
  private static final char FIRST_CODE = '%';

  private static final int CODES = '~' - FIRST_CODE + 1;
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][A-Za-z0-9_$]*");

  /**
   * A wire or a bus. Consecutive signals of one scope are declared together.
   *
   * @param values one for each cycle; a negative one is written in two's complement
   */
  public record Signal(String scope, String name, int width, List<BigInteger> values) {}

  private VcdWriter() {}

  /** Each signal must have a value for each of the cycles. */
  public static void write(List<Signal> signals, int cycles, OutputStream out) {
    var sink = new Sink(out);
    declare(signals, sink);
    for (int cycle = 0; cycle < cycles; cycle++) {
      sink.put('#').number(PERIOD * cycle).put(cycle == 0 ? "\n$dumpvars\n" : "\n");
      sink.put('1').put(code(CLOCK)).put('\n');
      for (int i = 0; i < signals.size(); i++) {
        List<BigInteger> values = signals.get(i).values;
        if (cycle == 0 || !values.get(cycle).equals(values.get(cycle - 1))) {
          sink.put(spell(values.get(cycle), signals.get(i).width)).put(code(i + 1)).put('\n');
        }
      }
      sink.put(cycle == 0 ? "$end\n#" : "#").number(PERIOD * cycle + PERIOD / 2);
      sink.put("\n0").put(code(CLOCK)).put('\n');
    }
    sink.put('#').number(PERIOD * cycles).put('\n').flush();
  }

  private static void declare(List<Signal> signals, Sink sink) {
    sink.put("$version Gatesmith $end\n$timescale 1ns $end\n$scope module trace $end\n");
    sink.put("$var wire 1 ").put(code(CLOCK)).put(" clock $end\n");
    for (int i = 0; i < signals.size(); i++) {
      Signal signal = signals.get(i);
      if (i == 0 || !signals.get(i - 1).scope.equals(signal.scope)) {
        sink.put(i == 0 ? "" : "$upscope $end\n");
        sink.put("$scope module ").put(identifier(signal.scope)).put(" $end\n");
      }
      sink.put("$var wire ").number(signal.width).put(' ').put(code(i + 1)).put(' ');
      sink.put(identifier(signal.name));
      sink.put(signal.width > 1 ? " [" + (signal.width - 1) + ":0]" : "").put(" $end\n");
    }
    sink.put(signals.isEmpty() ? "" : "$upscope $end\n");
    sink.put("$upscope $end\n$enddefinitions $end\n");
  }

  private static String spell(BigInteger value, int width) {
    String bits = value.mod(BigInteger.ONE.shiftLeft(width)).toString(2);
    return width == 1 ? bits : "b" + bits + " ";
  }

  private static String code(int number) {
    var code = new StringBuilder();
    for (int rest = number; rest > 0 || code.isEmpty(); rest /= CODES) {
      code.append((char) (FIRST_CODE + rest % CODES));
    }
    return code.toString();
  }

  /**
   * Any other name becomes an escaped identifier. Its blanks, {@code $}, {@code %} and bytes beyond
   * ASCII are percent-encoded, so it can hold no keyword and distinct names stay distinct.
   */
  private static String identifier(String name) {
    if (IDENTIFIER.matcher(name).matches() && !name.contains("$end")) {
      return name;
    }
    var escaped = new StringBuilder("\\");
    for (byte each : name.getBytes(StandardCharsets.UTF_8)) {
      boolean isPlain = each > ' ' && each <= '~' && each != '$' && each != '%';
      escaped.append(isPlain ? String.valueOf((char) each) : "%%%02X".formatted(each));
    }
    return escaped.toString();
  }
}
