package dev.gatesmith.formats;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.NamedWords;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.formats.aiger.AigerReader;
import dev.gatesmith.formats.aiger.AigerWriter;
import dev.gatesmith.formats.bench.BenchReader;
import dev.gatesmith.formats.bench.BenchWriter;
import dev.gatesmith.formats.blif.BlifReader;
import dev.gatesmith.formats.blif.BlifWriter;
import dev.gatesmith.formats.blif.TunableBlifWriter;
import dev.gatesmith.formats.bristol.BristolReader;
import dev.gatesmith.formats.bristol.BristolWriter;
import dev.gatesmith.formats.eqn.EqnReader;
import dev.gatesmith.formats.eqn.EqnWriter;
import dev.gatesmith.formats.graph.GraphWriter;
import dev.gatesmith.formats.nets.LinkOptions;
import dev.gatesmith.formats.nets.Netlist;
import dev.gatesmith.formats.nets.NetlistBody;
import dev.gatesmith.formats.table.PlaReader;
import dev.gatesmith.formats.table.PlaWriter;
import dev.gatesmith.formats.table.TruthFile;
import dev.gatesmith.formats.verilog.VerilogReader;
import dev.gatesmith.formats.verilog.VerilogWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads and writes circuits. Bad input is a {@code BadInputException}; nothing is printed. */
public final class CircuitFiles {
  private CircuitFiles() {}

  /** The design in a file, read with the default options and without its notes. */
  public static Design read(Path file) {
    return read(file, ReadOptions.DEFAULT).design();
  }

  public static Reading read(Path file, ReadOptions options) {
    return read(Source.read(file, options.limits()), options);
  }

  /** Reads a stream to its end and leaves it open; messages call it {@code name}. */
  public static Reading read(InputStream in, String name, ReadOptions options) {
    return read(Source.read(in, name, options.limits()), options);
  }

  /** Writes a design and leaves the stream open. One that the format cannot hold is bad input. */
  public static Written write(Design design, Format format, OutputStream out) throws IOException {
    return write(design, held -> new NetlistBody(held, Optional.empty()), format, out);
  }

  /** Writes a design with XOR gates where the format has them, and else notes their loss. */
  public static Written writeWithXors(Design design, Format format, OutputStream out)
      throws IOException {
    Written written = write(design, NetlistBody::withXors, format, out);
    boolean keepsXors = format.isXorAnd() || format == Format.BLIF || format == Format.VERILOG;
    if (keepsXors || Xag.of(written.logic()).xorCount() == 0) {
      return written;
    }
    var notes = new ArrayList<>(written.notes());
    notes.add(
        format.title() + " loses the XOR gates; EQN, Bristol Fashion, Verilog and BLIF keep them");
    return new Written(written.logic(), List.copyOf(notes));
  }

  /** Writes a design as BLIF or Verilog, with {@code gates} in place of its logic. */
  public static Written write(Design design, GateNetlist gates, Format format, OutputStream out)
      throws IOException {
    if (format != Format.BLIF && format != Format.VERILOG) {
      throw new BadInputException(
          "cells and LUTs are written as BLIF or Verilog, not " + format.title());
    }
    return write(design, held -> new NetlistBody(held, Optional.of(gates)), format, out);
  }

  /** Writes a design as hierarchical BLIF, with a tunable netlist in place of its logic. */
  public static Written write(Design design, TunableNetlist netlist, OutputStream out)
      throws IOException {
    var notes = new LinkedHashSet<String>();
    Design held = new Conversion(Format.BLIF, notes::add).fit(design);
    var sink = new Sink(out);
    try {
      TunableBlifWriter.write(held, netlist, sink, notes::add);
      sink.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return new Written(held.logic(), List.copyOf(notes));
  }

  private static Written write(
      Design design, Function<Design, NetlistBody> body, Format format, OutputStream out)
      throws IOException {
    var notes = new LinkedHashSet<String>();
    Design held = new Conversion(format, notes::add).fit(design);
    var sink = new Sink(out);
    try {
      switch (format) {
        case AIGER, ASCII_AIGER ->
            AigerWriter.write(held, format == Format.AIGER, sink, notes::add);
        case BLIF -> BlifWriter.write(body.apply(held), sink, notes::add);
        case VERILOG -> VerilogWriter.write(body.apply(held), sink, notes::add);
        case BENCH -> BenchWriter.write(held, sink, notes::add);
        case EQN -> EqnWriter.write(held, sink, notes::add);
        case BRISTOL -> BristolWriter.write(held, sink, notes::add);
        case PLA -> PlaWriter.write(held, sink, notes::add);
        case TRUTH -> TruthFile.write(held.logic(), sink);
        case DOT -> GraphWriter.writeDot(held, sink);
        case GRAPHML -> GraphWriter.writeGraphMl(held, sink);
      }
      sink.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return new Written(held.logic(), List.copyOf(notes));
  }

  /** The words of Verilog text that {@link #read(Source, ReadOptions)} has accepted. */
  public static WordDesign readWords(Source source, ReadOptions options) {
    return readNamedWords(source, options).design();
  }

  /** The same, with the names of the nets that compute them. */
  public static NamedWords readNamedWords(Source source, ReadOptions options) {
    LinkOptions linking = linking(options);
    return VerilogReader.readWords(
        source, ModuleFiles.read(source, Format.VERILOG, options), linking);
  }

  /** Reads text that is in memory already. */
  public static Reading read(Source source, ReadOptions options) {
    if (source.isBlank()) {
      throw source.error(1, "the file is empty");
    }
    Format format =
        options
            .format()
            .or(() -> Format.ofFileName(source.name()))
            .orElseGet(() -> FormatDetector.of(source));
    LinkOptions linking = linking(options);
    Netlist netlist =
        switch (format) {
          case AIGER, ASCII_AIGER -> Netlist.of(AigerReader.read(source, options.undriven()));
          case BLIF -> BlifReader.read(source, ModuleFiles.read(source, format, options), linking);
          case VERILOG ->
              VerilogReader.read(source, ModuleFiles.read(source, format, options), linking);
          case BENCH -> BenchReader.read(source, options.undriven());
          case EQN -> EqnReader.read(source, options.undriven());
          case BRISTOL -> Netlist.of(BristolReader.read(source));
          case PLA -> Netlist.of(PlaReader.read(source));
          case TRUTH -> Netlist.of(TruthFile.read(source));
          case DOT, GRAPHML ->
              throw BadInputException.in(
                  source.name(), format.title() + " is only written, not read");
        };
    return new Reading(netlist, format, source.notes());
  }

  private static LinkOptions linking(ReadOptions options) {
    return new LinkOptions(options.top(), options.cells(), options.keptCells(), options.undriven());
  }
}
