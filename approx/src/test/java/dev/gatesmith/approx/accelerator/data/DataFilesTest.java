package dev.gatesmith.approx.accelerator.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFilesTest {
  private static final List<Port> PORTS = List.of(port("a", 12, false), port("b", 4, true));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b\n1200,-3\n7,0\n",
        "\ufeffb;a\r\n-3;1200\r\n0;7",
        "sep=;\n\"a\";\"b\"\n\"1200,00\";\"-3,0\"\n7;0\n",
        "Weights of layer 1,,\n,,\nA, B ,note\n\"1,200\",(3),\"two\nlines\"\n,,\n7.0,0E+00,\n",
        "\ta[11:0]\tb\n0\t1.2E+03\t\u22123\n1\t0x7\tFALSE\nTotal\t1207\t-3\n",
        "# made by a script\na  b\n1200  -3\n# a comment\n+7  0\n",
        "a|b\r1\u00a0200|3-\ra|b\r'007|=\"0\"\r"
      })
  void aTableIsReadAsSpreadsheetsSaveIt(String text) throws IOException {
    assertThat(rows(text)).containsExactly(new long[] {1200, -3}, new long[] {7, 0});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "``| 1: the file is empty",
        "title~a,c~1,2| 2: no column is named b",
        "1,2~3,4| 1: a header must name the inputs; no column is named a, b",
        "a,b,a~1,2,3| 1: the column 'a' is ambiguous",
        "a,b~~| 1: no row of numbers follows the header",
        "a,b~1,2~~4096,0| 4: column 'a': '4096' is out of range: the input is unsigned, from 0 to 4095",
        "a,b~1,8| 2: column 'b': '8' is out of range: the input is signed, from -8 to 7",
        "a,b~1,| 2: column 'b' has no value",
        "a,b~1,2,3| 2: the row has 3 cells, but the header names 2",
        "a,b~1.5,2| 2: column 'a': '1.5' is no whole number",
        "a;b~1.200;2| 2: column 'a': '1.200' may have a decimal mark or a thousands separator",
        "a,b~#DIV/0!,2| 2: column 'a': '#DIV/0!' is no number",
        "a,b~1,2~\"3,4| 3: a quoted cell is not closed"
      })
  void aBadTableIsRefusedWithItsLineAndCause(String text, String message) {
    assertThatThrownBy(() -> rows(text.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("data.csv:" + message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "P2\n# a comment\n3 1\n255\n10 32\n200\n",
        "P5 3 1 255\n\n \u00c8",
        "P5\r\n3 1\r\n255\r\n\n \u00c8",
        "P5 3 1 1000\n\0\n\0 \0\u00c8",
        "P3 3 1 255 10 10 10 107 0 0 255 210 0"
      })
  void netpbmIsReadInEachOfItsForms(String content) throws IOException {
    assertThat(firstRow(picture(content))).containsExactly(10, 32, 200);
  }

  @ParameterizedTest
  @ValueSource(ints = {BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_INT_ARGB})
  void aPngKeepsItsLevelsWithoutAGamma(int type) throws IOException {
    var image = new BufferedImage(3, 1, type);
    int[] levels = {10, 32, 200};
    for (int band = 0; band < image.getRaster().getNumBands(); band++) {
      image.getRaster().setSamples(0, 0, 3, 1, band, levels);
    }
    Path file = folder.resolve("picture.png");
    ImageIO.write(image, "png", file.toFile());
    assertThat(firstRow(PictureReader.read(file))).isEqualTo(levels);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 45));
    assertThatThrownBy(() -> PictureReader.read(file))
        .hasMessageContaining("picture.png: the picture is damaged or cut short");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "hello| :1: no picture in PGM",
        "P2~2 x~255| :2: the height must be a number from 1 to 2147483647, not 'x'",
        "P2~2 1~9~3~10| :5: a pixel must be a number from 0 to 9, not '10'",
        "P2~2 1~9~3~| :4: the picture is cut short: a pixel is missing",
        "P5~4 4~255~abc| :3: the picture is cut short: it needs 16 bytes after this header, and has 3",
        "P5 100000 100000 255 a| : a picture of 100000 by 100000 pixels is past the limit"
      })
  void aBadPictureIsRefusedWithItsLineAndCause(String content, String message) {
    assertThatThrownBy(() -> picture(content.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("picture.pgm" + message);
  }

  @Test
  void theWindowGoesRowByRowAndEachRowRunsOnThePicture() throws IOException {
    Picture picture = picture("P2 3 2 15  1 2 3  4 5 6");
    List<Port> ports =
        List.of("p", "q", "r", "s", "k").stream().map(name -> port(name, 4, false)).toList();
    var files =
        new Workload.Files(
            List.of(picture), Optional.of(new Window(2, 2)), Optional.of(table("k\n7\n9\n")));
    Samples all = new Workload("m.v", ports, files, true).all();
    assertThat(IntStream.range(0, all.count()).mapToLong(i -> bits(all, i, 20)))
        .containsExactly(0x75421L, 0x76532L, 0x95421L, 0x96532L);
    assertThat(all.frames()).extracting(Samples.Frame::first).containsExactly(0, 2);
  }

  /** Only the bands that are held out have stripes, which no variation of a flat area makes. */
  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void aSearchNeverDrawsWhatIsHeldOut(int side) {
    char[] levels = new char[20 * 64];
    for (int pixel = 0; pixel < levels.length; pixel++) {
      levels[pixel] = (char) (pixel / 20 / 8 % 4 == 2 ? pixel % 2 * 200 : 50);
    }
    var files =
        new Workload.Files(
            List.of(new Picture("p", 20, 255, levels)),
            Optional.of(new Window(2, 1)),
            Optional.empty());
    var workload =
        new Workload("m.v", List.of(port("p", 8, false), port("q", 8, false)), files, true);
    Samples all = workload.all();
    assertThat(all.heldOut().stream().filter(i -> bits(all, i, 16) % 0x101 != 0)).hasSize(304);
    assertThat(all.heldOut().cardinality()).isEqualTo(304);
    Samples drawn = workload.draw(3000, side, new SplittableRandom(1));
    assertThat(IntStream.range(0, drawn.count()).mapToLong(i -> bits(drawn, i, 16)).distinct())
        .hasSizeGreaterThan(3)
        .allMatch(twoPixels -> twoPixels % 0x101 == 0);
  }

  private static long bits(Samples samples, int index, int inputs) {
    long[] words = samples.vectors().pattern(index, inputs).toLongArray();
    return words.length == 0 ? 0 : words[0];
  }

  private static int[] firstRow(Picture picture) {
    return IntStream.range(0, picture.width()).map(x -> picture.level(x, 0)).toArray();
  }

  private Picture picture(String content) throws IOException {
    return PictureReader.read(
        Files.writeString(folder.resolve("picture.pgm"), content, StandardCharsets.ISO_8859_1));
  }

  private DataTable table(String text) throws IOException {
    return DataTable.read(Files.writeString(folder.resolve("data.csv"), text));
  }

  private List<long[]> rows(String text) throws IOException {
    return table(text).valuesOf(PORTS, note -> {});
  }

  private static Port port(String name, int width, boolean signed) {
    return new Port(name, false, true, signed, width - 1, 0);
  }
}
