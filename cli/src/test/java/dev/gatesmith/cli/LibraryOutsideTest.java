package dev.gatesmith.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every file of a component against Icarus Verilog's simulation of it, on every input. */
@Tag("external")
class LibraryOutsideTest {
  private static final String BENCH =
      """
      module bench;
        integer a, b;
        %s part(.A(a[%s:0]), .B(b[%s:0]));
        initial
          for (a = %s; a <= %s; a = a + 1)
            for (b = %s; b <= %s; b = b + 1)
              #1 $display("%%0d", %s(part.O));
      endmodule
      """;

  private static final String PROGRAM =
      """
      #include <stdio.h>
      #include "%s"
      int main(void) {
        for (int a = %s; a <= %s; a++)
          for (int b = %s; b <= %s; b++)
            printf("%%d\\n", (int)%s);
        return 0;
      }
      """;

  private static final String WIDE_PROGRAM =
      """
      #include <stdio.h>
      #include "parts/mul32s/mul32s_wide.c"
      #include "parts/mul32u/mul32u_wide.c"
      int main(void) {
        const int32_t values[] = {INT32_MIN, -65537, -1, 0, 1, 46341, 0x12345678, INT32_MAX};
        int right = 0;
        for (int i = 0; i < 64; i++) {
          int32_t a = values[i / 8], b = values[i % 8];
          right += mul32s_wide(a, b) == (int64_t)a * b;
          right += mul32u_wide((uint32_t)a, (uint32_t)b) == (uint64_t)(uint32_t)a * (uint32_t)b;
        }
        printf("%d", right);
        return 0;
      }
      """;

  @TempDir Path folder;

  /** The values of an operand. */
  private record Operand(int width, int least, int most) {
    static Operand of(int width, boolean signed) {
      int least = signed ? -(1 << width - 1) : 0;
      return new Operand(width, least, least + (1 << width) - 1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mul8s, 8, 8, true, 'c,bin,npy,header'",
    "mul8u, 8, 8, false, 'c,bin,npy'",
    "add8se, 8, 8, true, 'c,bin,npy'",
    "sub3x2u, 3, 2, false, 'c,bin,npy'"
  })
  void theModelTheTablesAndTheFiguresAgreeWithTheVerilog(
      String kind, int widthA, int widthB, boolean signed, String formats) throws IOException {
    JsonNode part =
        Run.of(
                "library",
                kind,
                "-o",
                folder,
                "--points",
                1,
                "--effort",
                "fast",
                "--metric",
                "wce",
                "--keep",
                3,
                "--emit",
                formats,
                "--json")
            .succeeded()
            .json()
            .at("/components/1");
    String name = part.get("name").asText();
    String stem = kind + "/" + name;
    Operand a = Operand.of(widthA, signed);
    Operand b = Operand.of(widthB, signed);
    boolean isResultSigned = signed || kind.startsWith("sub");

    Files.writeString(
        folder.resolve("bench.v"),
        BENCH.formatted(
            name,
            widthA - 1,
            widthB - 1,
            a.least,
            a.most,
            b.least,
            b.most,
            isResultSigned ? "$signed" : "$unsigned"));
    Outside.run(folder, "iverilog", "-o", "bench", "bench.v", stem + ".v");
    int[] simulated = numbers(Outside.run(folder, "vvp", "bench"));

    int[] exact =
        table(
            a,
            b,
            (x, y) -> kind.startsWith("mul") ? x * y : kind.startsWith("sub") ? x - y : x + y);
    var distances =
        IntStream.range(0, exact.length)
            .map(i -> Math.abs(simulated[i] - exact[i]))
            .summaryStatistics();
    assertThat(part.get("wce").asInt()).isPositive().isEqualTo(distances.getMax());
    assertThat(part.get("med").asDouble()).isEqualTo(distances.getAverage());
    assertThat(compiled(stem + ".c", a, b, name + "(a, b)")).isEqualTo(simulated);
    assertThat(fromBin(stem, isResultSigned)).isEqualTo(simulated);
    assertThat(fromNumPy(stem, a, b)).isEqualTo(simulated);
    assertThat(Outside.abc(folder, "read " + stem + ".v; print_stats")).contains(name, "i/o =");
    if (formats.contains("header")) {
      assertThat(compiled(stem + ".h", a, b, "lut[(uint8_t)a][(uint8_t)b]")).isEqualTo(simulated);
    }
  }

  @Test
  void theWidestModelsAreRightAtTheirCorners() throws IOException {
    for (String sign : List.of("", "signed")) {
      Path file =
          Files.writeString(
              folder.resolve("wide.v"),
              "// Ends in a trigraph ??/\nmodule m(input %s [31:0] a, b, output [63:0] p);"
                      .formatted(sign)
                  + " assign p = a * b; endmodule");
      Run.of("library", "--import", file, "-o", folder.resolve("parts")).succeeded();
    }
    assertThat(compileAndRun(WIDE_PROGRAM)).isEqualTo("128");
  }

  private int[] compiled(String file, Operand a, Operand b, String value) throws IOException {
    return numbers(compileAndRun(PROGRAM.formatted(file, a.least, a.most, b.least, b.most, value)));
  }

  private String compileAndRun(String program) throws IOException {
    Files.writeString(folder.resolve("main.c"), program);
    Outside.run(
        folder,
        "gcc",
        "-std=c99",
        "-pedantic",
        "-Wall",
        "-Wextra",
        "-Werror",
        "-o",
        "main",
        "main.c");
    return Outside.run(folder, folder.resolve("main").toString());
  }

  private int[] fromBin(String stem, boolean isSigned) throws IOException {
    ByteBuffer bytes = read(stem + ".bin");
    return IntStream.range(0, bytes.capacity() / 2)
        .map(i -> bytes.getChar(2 * i) - (isSigned ? 32_768 : 0))
        .toArray();
  }

  private int[] fromNumPy(String stem, Operand a, Operand b) throws IOException {
    ByteBuffer bytes = read(stem + ".npy");
    int start = 10 + bytes.getShort(8);
    int rows = 1 << a.width;
    int columns = 1 << b.width;
    assertThat(bytes.array())
        .startsWith(0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0)
        .hasSize(start + 4 * rows * columns);
    assertThat(new String(bytes.array(), 10, start - 10, US_ASCII))
        .contains("'descr': '<i4'", "'fortran_order': False", "(" + rows + ", " + columns + ")")
        .endsWith("\n");
    return table(
        a,
        b,
        (x, y) ->
            bytes.getInt(
                start + 4 * (Math.floorMod(x, rows) * columns + Math.floorMod(y, columns))));
  }

  private ByteBuffer read(String file) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(folder.resolve(file))).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** From the least operands to the greatest, with {@code a} outermost. */
  private static int[] table(Operand a, Operand b, IntBinaryOperator value) {
    return IntStream.rangeClosed(a.least, a.most)
        .flatMap(x -> IntStream.rangeClosed(b.least, b.most).map(y -> value.applyAsInt(x, y)))
        .toArray();
  }

  private static int[] numbers(String lines) {
    return lines.lines().mapToInt(Integer::parseInt).toArray();
  }
}
