package dev.gatesmith.formats;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.formats.nets.Undriven;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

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

  /** The formats with XORs may regroup an XOR's three ANDs, so counts and values are compared. */
  private static void requireSameXorAndGraph(Aig logic, Format format) throws IOException {
    var out = new ByteArrayOutputStream();
    CircuitFiles.write(Design.of(logic), format, out);
    var in = new ByteArrayInputStream(out.toByteArray());
    Aig again = CircuitFiles.read(in, "written", ReadOptions.DEFAULT).design().logic();
    boolean same = Xag.of(again).andCount() == Xag.of(logic).andCount();
    var random = new Random(1);
    var inputs = new boolean[logic.inputCount()];
    for (int pattern = 0; pattern < 32; pattern++) {
      for (int input = 0; input < inputs.length; input++) {
        inputs[input] = random.nextBoolean();
      }
      same &= Arrays.equals(BruteForce.evaluate(again, inputs), BruteForce.evaluate(logic, inputs));
    }
    if (!same) {
      throw new AssertionError("the circuit changed on its way through " + format);
    }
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
    if (format.isXorAnd()) {
      requireSameXorAndGraph(again, format);
    }
    return true;
  }
}
