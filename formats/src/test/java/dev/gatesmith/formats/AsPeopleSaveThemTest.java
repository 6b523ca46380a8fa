package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.fixtures.Outside;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AsPeopleSaveThemTest {
  private static final ReadOptions OPTIONS = ReadOptions.DEFAULT.withCells(TestCells::find);

  @TempDir Path folder;

  static List<Path> textSamples() throws IOException {
    return Texts.samples().stream().filter(file -> !file.toString().endsWith(".aig")).toList();
  }

  @ParameterizedTest
  @MethodSource("textSamples")
  void everyWayOfSavingGivesTheSameDesign(Path sample) throws IOException {
    Design clean = CircuitFiles.read(sample, OPTIONS).design();
    String name = sample.getFileName().toString();
    String text = Files.readString(sample);
    var variants = new ArrayList<byte[]>();
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      variants.add(text.getBytes(Charset.forName(charset)));
      variants.add(("\uFEFF" + text.replace("\n", "\r\n")).getBytes(Charset.forName(charset)));
    }
    for (String changed :
        List.of(
            text.replace('\n', '\r'),
            text.replace(' ', '\t'),
            text.strip(),
            "\n" + text.replace("\n", " \n") + "\n\u001a")) {
      variants.add(changed.getBytes(StandardCharsets.UTF_8));
    }
    variants.add(
        (text + (name.endsWith(".v") ? "// " : "# ") + "d\u00e9j\u00e0\n")
            .getBytes(StandardCharsets.ISO_8859_1));
    variants.add(gzip(text.getBytes(StandardCharsets.UTF_16)));

    for (byte[] variant : variants) {
      for (String fileName : List.of(name.toUpperCase(Locale.ROOT), "no extension")) {
        Design read =
            CircuitFiles.read(Files.write(folder.resolve(fileName), variant), OPTIONS).design();
        assertThat(read.logic()).isEqualTo(clean.logic());
        assertThat(read.boundary()).isEqualTo(clean.boundary());
      }
    }
  }

  @Test
  void namesAreTheSameInLatin1AndUtf8() {
    for (Charset charset : List.of(StandardCharsets.ISO_8859_1, StandardCharsets.UTF_8)) {
      byte[] bytes = "INPUT(entr\u00e9e)\nOUTPUT(entr\u00e9e)".getBytes(charset);
      assertThat(Texts.read("a.bench", bytes, OPTIONS).design().logicInputNames())
          .containsExactly("entr\u00e9e");
    }
  }

  @Test
  void theLocaleChangesNothing() throws IOException {
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      Design design = Texts.read("A.BENCH", "input(i)\noutput(y)\nq = dff(i)\ny = inv(q)").design();

      assertThat(Format.ofFileName("X.BLIF.GZ")).contains(Format.BLIF);
      assertThat(Texts.text(design, Format.VERILOG))
          .contains("A_rising_edge")
          .matches("\\p{ASCII}*");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  @Tag("external")
  void aNamedPipeIsReadLikeAFile() throws IOException {
    Path sample = Texts.sample("bench/toggle.bench");
    Outside.run(folder, "mkfifo", "pipe");
    new ProcessBuilder("cp", sample.toString(), "pipe").directory(folder.toFile()).start();

    assertThat(CircuitFiles.read(folder.resolve("pipe")).logic())
        .isEqualTo(CircuitFiles.read(sample).logic());
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
