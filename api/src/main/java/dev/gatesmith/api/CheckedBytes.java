package dev.gatesmith.api;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.Format;
import dev.gatesmith.formats.Reading;
import dev.gatesmith.formats.Written;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** A file's content, held in memory until it has been read back and compared with its source. */
final class CheckedBytes {
  private static final int GZIP_BUFFER_BYTES = 1 << 16;

  /** Writes a netlist, and says what reading it back must give. */
  @FunctionalInterface
  interface Encoder {
    Written encode(OutputStream out) throws IOException;

    /** The same, with notes on what was lost before it. */
    default Encoder after(List<String> losses) {
      return out -> {
        Written written = encode(out);
        var notes = new ArrayList<>(losses);
        notes.addAll(written.notes());
        return new Written(written.logic(), notes);
      };
    }
  }

  private final String name;
  private final Buffer buffer = new Buffer();
  private final WriteResult result;

  /**
   * Encodes and checks.
   *
   * @param name what messages call the file
   * @param readBack how to read the bytes again, apart from their format
   */
  CheckedBytes(
      Encoder encoder, CircuitFormat format, ReadOptions readBack, String name, RunOptions run) {
    this.name = name;
    Budget budget = run.startBudget();
    Written written = encode(encoder);
    Check check = new Checked(Check.Level.UNCHECKED, "not checked, as a drawing is not read back");
    if (format.isReadable()) {
      Aig again = readBack(readBack.withFormat(format)).design().logic();
      String subject = name + ": the file";
      check =
          Checked.against(written.logic(), again, subject, Checked.USUAL_CONFLICTS, run, budget);
    }
    result = saved(written, check);
  }

  /** Encodes a netlist with kept instances, and compares it with its source as {@code cec} does. */
  CheckedBytes(Encoder encoder, ReadOptions readBack, Circuit source, String name, RunOptions run) {
    this.name = name;
    Budget budget = run.startBudget();
    Written written = encode(encoder);
    var again = new Circuit(name, readBack(readBack), readBack.library());
    Verdict verdict =
        MatchedComparison.ports(source, again, false)
            .check(new Equivalence.Options(Long.MAX_VALUE, run.seed()), budget);
    result = saved(written, Checked.of(verdict, name + ": the file", run));
  }

  /** Encodes what has been checked already, and does not read it back. */
  CheckedBytes(Encoder encoder, String name, Check check) {
    this.name = name;
    result = saved(encode(encoder), check);
  }

  static CheckedBytes of(Circuit circuit, CircuitFormat format, String name, RunOptions run) {
    Encoder encoder =
        circuit.keepsXors()
            ? out ->
                CircuitFiles.writeWithXors(circuit.design().withStubs(), format.internal(), out)
            : out -> CircuitFiles.write(circuit.design().withStubs(), format.internal(), out);
    return new CheckedBytes(
        encoder.after(circuit.losses()), format, ReadOptions.defaults(), name, run);
  }

  WriteResult saveTo(Path file) {
    AtomicFile.write(file, Format.isGzipName(file.toString()) ? this::compress : buffer::writeTo);
    return result;
  }

  WriteResult saveTo(OutputStream out) {
    try {
      buffer.writeTo(out);
      out.flush();
    } catch (IOException e) {
      throw BadInputException.in(name, "cannot write: " + e.getMessage());
    }
    return result;
  }

  private WriteResult saved(Written written, Check check) {
    return new Saved(check, written.notes().stream().map(note -> name + ": " + note).toList());
  }

  private Written encode(Encoder encoder) {
    try {
      return encoder.encode(buffer);
    } catch (BadInputException e) {
      throw BadInputException.in(name, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Reading readBack(ReadOptions options) {
    try {
      return CircuitFiles.read(buffer.toInputStream(), name, options.internal());
    } catch (BadInputException e) {
      throw GatesmithException.fault("the bytes to write do not read back: " + e.getMessage());
    }
  }

  private void compress(OutputStream out) throws IOException {
    var gzip = new GZIPOutputStream(out, GZIP_BUFFER_BYTES);
    buffer.writeTo(gzip);
    gzip.finish();
  }

  private record Saved(Check check, List<String> notes) implements WriteResult {}

  /** Can be read again without a copy. */
  private static final class Buffer extends ByteArrayOutputStream {
    InputStream toInputStream() {
      return new ByteArrayInputStream(buf, 0, count);
    }
  }
}
