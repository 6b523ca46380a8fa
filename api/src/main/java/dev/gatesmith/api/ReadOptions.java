package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellModel;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.formats.nets.Undriven;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How to read a circuit. Immutable: each {@code with} method returns a changed copy. */
public final class ReadOptions extends Options<ReadOptions> {
  private dev.gatesmith.formats.ReadOptions internal = dev.gatesmith.formats.ReadOptions.DEFAULT;
  private @Nullable Library library;

  private ReadOptions() {}

  /** The extension or else the content gives the format, and the top module is found. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /** Overrides the file's extension and content. */
  public ReadOptions withFormat(CircuitFormat format) {
    if (!format.isReadable()) {
      throw GatesmithException.badInput(format.extension() + " files are written, never read");
    }
    return with(copy -> copy.internal = internal.withFormat(format.internal()));
  }

  /** The Verilog module or BLIF model to read. */
  public ReadOptions withTop(String name) {
    return with(copy -> copy.internal = internal.withTop(name));
  }

  /**
   * Further Verilog or BLIF files, for a design that spans several. Those in the format of the file
   * that is read supply the modules that it does not define itself.
   */
  public ReadOptions withModuleFiles(List<Path> files) {
    return with(copy -> copy.internal = internal.withModuleFiles(files));
  }

  /** Undriven nets are refused by default. Those that are accepted are listed in a note. */
  public ReadOptions withUndriven(UndrivenNets treatment) {
    Undriven undriven =
        switch (treatment) {
          case REFUSE -> Undriven.REFUSE;
          case ZERO -> Undriven.ZERO;
          case ONE -> Undriven.ONE;
          case INPUT -> Undriven.INPUT;
        };
    return with(copy -> copy.internal = internal.withUndriven(undriven));
  }

  /** The cells of a mapped BLIF or Verilog netlist. */
  public ReadOptions withLibrary(Library cells) {
    return with(
        copy -> {
          copy.internal =
              internal
                  .withCells(name -> cells.internal().find(name).map(LibraryCell::cell))
                  .withKeptCells(name -> cells.internal().model(name).map(CellModel::kept));
          copy.library = cells;
        });
  }

  @Nullable Library library() {
    return library;
  }

  dev.gatesmith.formats.ReadOptions internal() {
    return internal;
  }
}
