package dev.gatesmith.passes.rewrite;

import dev.gatesmith.circuit.truth.Npn;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Small circuits for the representative of each {@link Npn} class.
 *
 * <p>The resource has a line for each class, in order: the representative's truth table in four
 * hexadecimal digits, then its circuits as {@link NpnClassStructures} reads them. {@code
 * scripts/study rewrite-library} prints it.
 */
final class RewriteLibrary {
  static final RewriteLibrary SHIPPED = new RewriteLibrary(readResource());

  private static final int TABLE_DIGITS = 4;

  private final String[] lines;

  /** Parsed on first use. Threads may race, since the structures are immutable. */
  private final @Nullable NpnClassStructures[] classes = new NpnClassStructures[Npn.CLASSES];

  private RewriteLibrary(String text) {
    lines = text.split("\n", -1);
  }

  /** The circuits for the class of an NPN match. */
  NpnClassStructures structures(int match) {
    int index = Npn.classOf(match);
    NpnClassStructures structures = classes[index];
    if (structures == null) {
      structures = new NpnClassStructures(lines[index].substring(TABLE_DIGITS).strip());
      classes[index] = structures;
    }
    return structures;
  }

  private static String readResource() {
    try (InputStream in = RewriteLibrary.class.getResourceAsStream("rewrite-library.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
