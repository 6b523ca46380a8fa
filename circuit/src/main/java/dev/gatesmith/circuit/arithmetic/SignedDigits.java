package dev.gatesmith.circuit.arithmetic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a constant as a sum of powers of two, each added or subtracted. */
public final class SignedDigits {
  /** Plus or minus two to the power of {@code shift}. */
  public record Digit(int shift, boolean negated) {}

  private SignedDigits() {}

  /** The canonical signed-digit form, which has the fewest digits. The lowest comes first. */
  public static List<Digit> canonical(BigInteger value) {
    var digits = new ArrayList<Digit>();
    BigInteger rest = value;
    while (rest.signum() != 0) {
      int shift = rest.getLowestSetBit();
      boolean negated = rest.testBit(shift + 1);
      digits.add(new Digit(shift, negated));
      BigInteger power = BigInteger.ONE.shiftLeft(shift);
      rest = negated ? rest.add(power) : rest.subtract(power);
    }
    return digits;
  }

  /** The bits of the magnitude, all with the value's sign. */
  public static List<Digit> binary(BigInteger value) {
    BigInteger magnitude = value.abs();
    return IntStream.range(0, magnitude.bitLength())
        .filter(magnitude::testBit)
        .mapToObj(shift -> new Digit(shift, value.signum() < 0))
        .toList();
  }

  /** The canonical form where it has fewer digits, and else the binary one. */
  public static List<Digit> shortest(BigInteger value) {
    List<Digit> canonical = canonical(value);
    return canonical.size() < value.abs().bitCount() ? canonical : binary(value);
  }
}
