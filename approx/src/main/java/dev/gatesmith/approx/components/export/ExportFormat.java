package dev.gatesmith.approx.components.export;

import dev.gatesmith.approx.components.ComponentHeader;
import dev.gatesmith.approx.components.ComponentKind;
import dev.gatesmith.circuit.aig.Aig;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;

/** A file that a library can hold beside a component's Verilog. */
public enum ExportFormat {
  /** One C99 function. */
  C("c"),
  /** The table that tf-approximate reads. */
  BIN("bin"),
  /** A NumPy array, as torch-approx takes it. */
  NPY("npy"),
  /** The C array that AdaPT includes. */
  HEADER("h");

  /** A table of this many inputs takes 64 MB. */
  public static final int MAX_TABLE_INPUTS = 24;

  private static final ComponentKind MUL8S = ComponentKind.parse("mul8s");

  private final String extension;

  ExportFormat(String extension) {
    this.extension = extension;
  }

  public String extension() {
    return extension;
  }

  /** Whether this is a table, and the kind has too many inputs for any. */
  public boolean isTooLargeFor(ComponentKind kind) {
    return this != C && kind.inputCount() > MAX_TABLE_INPUTS;
  }

  /** Why a kind cannot be written in this format, if it cannot. */
  public Optional<String> obstacle(ComponentKind kind) {
    String denial = "no " + name().toLowerCase(Locale.ROOT) + " table for " + kind + ": ";
    if (isTooLargeFor(kind)) {
      return Optional.of(
          denial + "it has " + kind.inputCount() + " inputs, and the limit is " + MAX_TABLE_INPUTS);
    }
    if (this == BIN && kind.outputCount() > Short.SIZE) {
      return Optional.of(denial + "its results do not fit 16 bits; npy holds them");
    }
    return this == HEADER && !kind.equals(MUL8S)
        ? Optional.of(denial + "that format is only for " + MUL8S)
        : Optional.empty();
  }

  /** The kind must have no {@link #obstacle}. */
  public void write(ComponentHeader header, Aig graph, OutputStream out) throws IOException {
    String comment = String.join("\n", header.lines()) + "\n\n";
    switch (this) {
      case C -> writeText(comment + CModel.of(header.name(), header.kind(), graph), out);
      case BIN -> new LookupTable(header.kind(), graph).writeOffsetBinary(out);
      case NPY -> new LookupTable(header.kind(), graph).writeNumPy(out);
      case HEADER -> writeText(comment + new LookupTable(header.kind(), graph).asCArray(), out);
    }
  }

  private static void writeText(String text, OutputStream out) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
