package dev.gatesmith.api;

import dev.gatesmith.formats.Format;
import java.nio.file.Path;
import java.util.Optional;

/** The file formats. {@link #DOT} and {@link #GRAPHML} are only written. */
public enum CircuitFormat {
  AIGER(Format.AIGER),
  ASCII_AIGER(Format.ASCII_AIGER),
  BLIF(Format.BLIF),
  VERILOG(Format.VERILOG),
  BENCH(Format.BENCH),
  PLA(Format.PLA),
  TRUTH(Format.TRUTH),
  DOT(Format.DOT),
  GRAPHML(Format.GRAPHML),
  EQN(Format.EQN),
  BRISTOL(Format.BRISTOL);

  private final Format internal;

  CircuitFormat(Format internal) {
    this.internal = internal;
  }

  /** The format with this extension or name, such as {@code v} or {@code verilog}, in any case. */
  public static Optional<CircuitFormat> named(String name) {
    return Format.named(name).map(CircuitFormat::of);
  }

  /** The format that a file's extension names, looking past a final {@code .gz}. */
  public static Optional<CircuitFormat> of(Path file) {
    return Format.ofFileName(file.toString()).map(CircuitFormat::of);
  }

  /** The usual extension, without its dot. */
  public String extension() {
    return internal.extension();
  }

  /** False for a drawing, which is only written. */
  public boolean isReadable() {
    return internal.isReadable();
  }

  static CircuitFormat requireOf(Path file) {
    return of(file)
        .orElseThrow(() -> GatesmithException.badInput(file + ": the extension names no format"));
  }

  Format internal() {
    return internal;
  }

  private static CircuitFormat of(Format format) {
    return switch (format) {
      case AIGER -> AIGER;
      case ASCII_AIGER -> ASCII_AIGER;
      case BLIF -> BLIF;
      case VERILOG -> VERILOG;
      case BENCH -> BENCH;
      case PLA -> PLA;
      case TRUTH -> TRUTH;
      case EQN -> EQN;
      case BRISTOL -> BRISTOL;
      case DOT -> DOT;
      case GRAPHML -> GRAPHML;
    };
  }
}
