package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.tcl.Interpreter;
import dev.gatesmith.cells.tcl.Script;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import java.nio.file.Path;

/**
 * A parsed constraint file, which may be applied to any number of designs. It runs anew for each,
 * because its loops and list operations work on that design's ports. Immutable.
 */
public final class SdcFile {
  private static final int MAX_BYTES = 32 << 20;

  /** The work that any file may take, in characters handled: about a second's. */
  private static final long BASE_WORK = 50_000_000;

  private static final long WORK_PER_BYTE = 20;
  private static final long WORK_PER_OBJECT = 5000;

  private final Source source;
  private final Script script;

  private SdcFile(Source source) {
    this.source = source;
    script = Script.parse(source);
  }

  public static SdcFile read(Path file) {
    Limits usual = Limits.DEFAULT;
    var limits =
        new Limits(
            MAX_BYTES,
            usual.nodes(),
            usual.ports(),
            usual.busWidth(),
            usual.nesting(),
            usual.moduleDepth(),
            usual.tableInputs());
    Source source = Source.read(file, limits);
    for (byte character : source.bytes()) {
      if (character == 0) {
        throw source.error(1, "not a constraint file: it holds binary data");
      }
    }
    return new SdcFile(source);
  }

  public String name() {
    return source.name();
  }

  /** For a design with this many ports and registers. */
  Interpreter interpreter(int objects) {
    return new Interpreter(
        source, BASE_WORK + WORK_PER_BYTE * source.bytes().length + WORK_PER_OBJECT * objects);
  }

  Script script() {
    return script;
  }
}
