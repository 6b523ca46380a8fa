package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.fixtures.BruteForce;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;

/** Circuits as strings, in which a backslash and an n also end a line. */
final class Texts {
  private Texts() {}

  static Reading read(String name, String text) {
    return read(name, text, ReadOptions.DEFAULT);
  }

  static Reading read(String name, String text, ReadOptions options) {
    return read(name, text.replace("\\n", "\n").getBytes(StandardCharsets.UTF_8), options);
  }

  static Reading read(String name, byte[] bytes, ReadOptions options) {
    return CircuitFiles.read(new ByteArrayInputStream(bytes), name, options);
  }

  static AbstractThrowableAssert<?, ?> assertRefused(String name, String text) {
    return assertThatThrownBy(() -> read(name, text)).isInstanceOf(BadInputException.class);
  }

  static byte[] bytes(Design design, Format format) throws IOException {
    var out = new ByteArrayOutputStream();
    CircuitFiles.write(design, format, out);
    return out.toByteArray();
  }

  static String text(Design design, Format format) throws IOException {
    return new String(bytes(design, format), StandardCharsets.UTF_8);
  }

  static List<String> notes(Design design, Format format) throws IOException {
    return CircuitFiles.write(design, format, OutputStream.nullOutputStream()).notes();
  }

  /** Writes a design, and reads it back by its content. */
  static Design through(Design design, Format format) throws IOException {
    return read("again", bytes(design, format), ReadOptions.DEFAULT).design();
  }

  /** Each output's truth table in hexadecimal, with spaces between them. */
  static String tables(Design design) {
    var tables = new StringJoiner(" ");
    for (BitSet table : BruteForce.tables(design.logic())) {
      var value = table.stream().mapToObj(BigInteger.ONE::shiftLeft).reduce(BigInteger::add);
      tables.add(value.orElse(BigInteger.ZERO).toString(16));
    }
    return tables.toString();
  }

  static Path sample(String name) {
    return Path.of(
        System.getProperty("gatesmith.root"), "formats/src/test/resources/samples", name);
  }

  static List<Path> samples() throws IOException {
    try (Stream<Path> files = Files.walk(sample(""))) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
