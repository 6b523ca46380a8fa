package dev.gatesmith.api;

import dev.gatesmith.cells.library.LibraryCell;
import org.jspecify.annotations.Nullable;

/** How to read a circuit. Immutable: each {@code with} method returns a changed copy. */
public final class ReadOptions {
  private final dev.gatesmith.formats.ReadOptions internal;
  private final @Nullable Library library;

  private ReadOptions(dev.gatesmith.formats.ReadOptions internal, @Nullable Library library) {
    this.internal = internal;
    this.library = library;
  }

  /** The extension or else the content gives the format, and the top module is found. */
  public static ReadOptions defaults() {
    return new ReadOptions(dev.gatesmith.formats.ReadOptions.DEFAULT, null);
  }

  /** Overrides the file's extension and content. */
  public ReadOptions withFormat(CircuitFormat format) {
    if (!format.isReadable()) {
      throw GatesmithException.badInput(format.extension() + " files are written, never read");
    }
    return new ReadOptions(internal.withFormat(format.internal()), library);
  }

  /** The Verilog module or BLIF model to read. */
  public ReadOptions withTop(String name) {
    return new ReadOptions(internal.withTop(name), library);
  }

  /** The cells of a mapped BLIF or Verilog netlist. */
  public ReadOptions withLibrary(Library cells) {
    return new ReadOptions(
        internal.withCells(name -> cells.internal().find(name).map(LibraryCell::cell)), cells);
  }

  @Nullable Library library() {
    return library;
  }

  dev.gatesmith.formats.ReadOptions internal() {
    return internal;
  }
}
