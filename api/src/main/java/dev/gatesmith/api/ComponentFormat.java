package dev.gatesmith.api;

import dev.gatesmith.approx.components.export.ExportFormat;
import java.util.Optional;

/** A file that a library holds for each of its components. */
public enum ComponentFormat {
  /** A self-contained module with the figures in its header. It is always written. */
  VERILOG,
  /** One C99 function. */
  C,
  /** The table of {@code uint16} that tf-approximate reads, for results of up to 16 bits. */
  BIN,
  /** A NumPy array of {@code int32}, for up to 24 inputs. */
  NPY,
  /** The C array that AdaPT includes, for {@code mul8s}. */
  HEADER;

  Optional<ExportFormat> export() {
    return switch (this) {
      case VERILOG -> Optional.empty();
      case C -> Optional.of(ExportFormat.C);
      case BIN -> Optional.of(ExportFormat.BIN);
      case NPY -> Optional.of(ExportFormat.NPY);
      case HEADER -> Optional.of(ExportFormat.HEADER);
    };
  }
}
