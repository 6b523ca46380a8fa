package dev.gatesmith.formats;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.formats.nets.Undriven;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The target of {@code scripts/fuzz} and of the mutation test. Any bytes must either be refused as
 * bad input, or give a design that survives being written and read again.
 */
public final class ParserFuzzer {
  /** Low enough that inputs at the limits are quick too. */
  private static final Limits LIMITS = new Limits(1 << 20, 20_000, 2000, 512, 1000, 200, 10);

  private static final List<Format> NETLISTS =
      List.of(Format.AIGER, Format.ASCII_AIGER, Format.BLIF, Format.VERILOG, Format.BENCH);

  private static Format fuzzed = Format.AIGER;

  private ParserFuzzer() {}

  public static void fuzzerInitialize(String[] arguments) {
    fuzzed = Format.named(arguments[0]).orElseThrow();
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    check(data, fuzzed);
  }

  /** Returns whether the bytes were accepted. */
  static boolean check(byte[] data, Format format) throws IOException {
    Format target = NETLISTS.get(data.length % NETLISTS.size());
    var out = new ByteArrayOutputStream();
    Written written;
    try {
      ReadOptions options =
          ReadOptions.DEFAULT
              .withFormat(format)
              .withLimits(LIMITS)
              .withCells(TestCells::find)
              .withUndriven(
                  Undriven.values()[
                      Math.floorMod(Arrays.hashCode(data), Undriven.values().length)]);
      Design design = CircuitFiles.read(new ByteArrayInputStream(data), "fuzz", options).design();
      written = CircuitFiles.write(design, target, out);
    } catch (BadInputException e) {
      return false;
    }
    var in = new ByteArrayInputStream(out.toByteArray());
    Aig again = CircuitFiles.read(in, "written", ReadOptions.DEFAULT).design().logic();
    if (!again.equals(written.logic())) {
      throw new AssertionError("the circuit changed on its way through " + target);
    }
    return true;
  }
}
