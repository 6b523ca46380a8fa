package dev.gatesmith.corpus.sample;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.corpus.network.BooleanNetwork;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.Format;
import dev.gatesmith.formats.graph.NetlistGraphMl;
import dev.gatesmith.model.checkpoint.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Encodes the circuits of one design. */
record CircuitBytes(Design design, SampleOptions options) {
  private static final int GZIP_BUFFER_BYTES = 1 << 16;

  String graphMlExtension() {
    return options.gzip() ? ".graphml.gz" : ".graphml";
  }

  byte[] aiger(Aig logic) {
    return bytesOf(out -> CircuitFiles.write(design.withLogic(logic), Format.AIGER, out));
  }

  byte[] verilog(GateNetlist netlist) {
    return bytesOf(out -> CircuitFiles.write(design, netlist, Format.VERILOG, out));
  }

  byte[] graphMl(BooleanNetwork network) {
    return graphMl(
        network.netlist(), options.probabilities() ? network.probabilities(options.seed()) : null);
  }

  byte[] graphMl(GateNetlist netlist, double @Nullable [] probabilities) {
    byte[] text = NetlistGraphMl.text(design, netlist, probabilities).getBytes(UTF_8);
    return options.gzip() ? bytesOf(out -> compress(text, out)) : text;
  }

  /** One flat object, from keys and values in turn. */
  static byte[] json(Object... keysAndValues) {
    var object = new LinkedHashMap<Object, Object>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return (Json.write(object) + "\n").getBytes(UTF_8);
  }

  private static void compress(byte[] text, OutputStream out) throws IOException {
    try (var gzip = new FastGzip(out)) {
      gzip.write(text);
    }
  }

  private static byte[] bytesOf(AtomicFile.Content content) {
    var out = new ByteArrayOutputStream();
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** GraphML is so repetitive that the quickest level does most of what the slowest can. */
  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, GZIP_BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
