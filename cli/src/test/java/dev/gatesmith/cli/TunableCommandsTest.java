package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code map --param} and {@code specialize}. */
class TunableCommandsTest {
  private static final Path ROTATOR = Run.EXAMPLES.resolve("rotator.v");

  /** A file as format 1 has it, which must go on opening: {@code y = s ? a & b : c}. */
  private static final String FORMAT_1 =
      """
      # Gatesmith tunable netlist, format 1
      .model m
      .inputs s a b c
      .outputs y
      .subckt m_tuning p0=s c0=t0 c1=t1 c2=u0 c3=u1
      .names a b n
      11 1
      .subckt m_tcon2 i0=n i1=c c0=t0 c1=t1 o=k
      .subckt m_tlut1 i0=k c0=u0 c1=u1 o=y
      .end
      .model m_tuning
      .inputs p0
      .outputs c0 c1 c2 c3
      .names p0 c0
      1 1
      .names p0 c1
      0 1
      .names c2
      .names c3
      1
      .end
      .model m_tcon2
      .inputs i0 i1 c0 c1
      .outputs o
      .names i0 i1 c0 c1 o
      1-1- 1
      -1-1 1
      .end
      .model m_tlut1
      .inputs i0 c0 c1
      .outputs o
      .names i0 c0 c1 o
      01- 1
      1-1 1
      .end
      """;

  @TempDir Path folder;

  /** The counts of the paper's Table 1. */
  @Test
  void aMultiplexerARotatorAndACrossbarTakeThePapersLuts() throws IOException {
    String rows =
        IntStream.range(0, 16)
            .mapToObj(i -> "assign y[%s] = d[amount[%s:%s]];".formatted(i, 4 * i + 3, 4 * i))
            .collect(Collectors.joining());
    List<Path> designs =
        List.of(
            module("mux", "(input [15:0] d, input [3:0] amount, output y); assign y = d[amount];"),
            ROTATOR,
            module("bar", "(input [15:0] d, input [63:0] amount, output [15:0] y);" + rows));
    assertThat(designs.stream().map(design -> map(design, "amount", "luts")))
        .map(json -> json.get("luts") + "/" + json.get("tunable_luts") + "/" + json.get("depth"))
        .containsExactly("5/5/2", "32/32/2", "80/80/2");
    assertThat(designs.stream().map(design -> map(design, "amount", "all")))
        .allMatch(json -> json.get("luts").asInt() == 0 && json.get("plain_luts").asInt() > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"luts", "all"})
  void theFileEqualsItsSourceAndSpecializesToEachRotation(String tunable) throws IOException {
    map(ROTATOR, "amount", tunable);
    Run.of("cec", ROTATOR, result()).succeeded();
    for (int amount : new int[] {1, 6, 13}) {
      String body = "assign rotated = word << %s | word >> %s;".formatted(amount, 16 - amount);
      specialize("amount=0x" + Integer.toHexString(amount)).succeeded();
      Path expected = module("fixed", "(input [15:0] word, output [15:0] rotated);" + body);
      Run.of("cec", expected, special()).succeeded();
    }
  }

  @Test
  void tunableLutsKeepTheirWiringWhateverTheValues() throws IOException {
    map(ROTATOR, "amount", "luts");
    specialize("amount=0").succeeded();
    List<String> wiring = wiring();
    specialize("amount[0]=1", "amount[1]=0", "amount[2]=0", "amount[3]=1").succeeded();
    assertThat(wiring()).hasSize(32).isEqualTo(wiring);
  }

  @Test
  void registersStayAndAValueFollowsTheDirectionOfItsBus() throws IOException {
    String ports = "(input clk, input [3:0] x, %s output reg [3:0] q, output top);";
    String body = "always @(posedge clk) q <= q + x * %s; assign top = %s;";
    Path design = module("mac", ports.formatted("input [0:3] k,") + body.formatted("k", "k[0]"));
    map(design, "k", "all");
    specialize("k=-5").succeeded();
    Path expected = module("fixed", ports.formatted("") + body.formatted("4'd11", "1"));
    Run.of("cec", expected, special()).succeeded();
  }

  @Test
  void aFileOfFormatOneOpens() throws IOException {
    Files.writeString(result(), FORMAT_1);
    specialize("s=1").succeeded();
    Run.of("cec", module("m", "(input a, b, c, output y); assign y = a & b;"), special())
        .succeeded();
  }

  @Test
  void badPortsAndValuesAreRefusedWithTheCause() {
    Run.of("map", ROTATOR, "--lut", 4, "--param", "shift", "-o", result())
        .wasRefusedWith("no input 'shift'", "'amount'");
    Run.of("map", ROTATOR, "--lut", 4, "--tunable", "all", "-o", result())
        .wasRefusedWith("needs --param");
    Run.of("map", ROTATOR, "--lut", 4, "--param", "amount", "-o", folder.resolve("a.v"))
        .wasRefusedWith(".blif");
    assertThat(result()).doesNotExist();
    map(ROTATOR, "amount", "luts");
    specialize("amount=16").wasRefusedWith("'amount' has 4 bits, and cannot hold 16");
    specialize("amount=-9").wasRefusedWith("cannot hold -9");
    specialize("word=1").wasRefusedWith("no parameter 'word'");
    specialize("amount[0]=1").wasRefusedWith("'amount[1]' has no value");
    specialize("amount=1", "amount[0]=1").wasRefusedWith("set twice");
    specialize("amount=five").wasRefusedWith("PORT=VALUE");
    Run.of("specialize", result(), "--set", "amount=1", "-o", result()).wasRefusedWith("lost");
    assertThat(special()).doesNotExist();
  }

  @Test
  void otherAndDamagedFilesAreRefused() throws IOException {
    Files.copy(Run.EXAMPLES.resolve("full_adder.blif"), result());
    specialize("s=1").wasRefusedWith(":1: this is not a tunable netlist");
    Files.writeString(result(), FORMAT_1.replace("format 1", "format 2"));
    specialize("s=1").wasRefusedWith("newer Gatesmith");
    Files.writeString(result(), FORMAT_1.replace("c1=t1 o=k", "c1=t0 o=k"));
    specialize("s=1").wasRefusedWith(":8: two switches");
    Files.writeString(result(), FORMAT_1.replace("c1=u1 o=y", "c1=a o=y"));
    specialize("s=1").wasRefusedWith(":9: the tuning circuit does not drive 'a'");
    Files.writeString(result(), FORMAT_1.replace("a b n", "a s n"));
    specialize("s=1").wasRefusedWith(":6: the parameter 's'");
    Files.writeString(result(), FORMAT_1.replace("01- 1", "0-1 1"));
    specialize("s=1").wasRefusedWith("not as map wrote them");
    assertThat(special()).doesNotExist();
  }

  @Tag("external")
  @ParameterizedTest
  @ValueSource(strings = {"luts", "all"})
  void abcProvesTheFileAndYosysReadsIt(String tunable) throws IOException {
    Path design =
        module(
            "mac",
            "(input [5:0] a, b, input [2:0] k, output [7:0] y); assign y = (k[2] ? a : b) * k + a;");
    map(design, "k", tunable);
    specialize("k=5").succeeded();
    Run.of("convert", design, "-o", folder.resolve("source.blif")).succeeded();
    assertThat(Outside.abc(folder, "cec source.blif result.blif"))
        .contains("Networks are equivalent");
    assertThat(Outside.yosys(folder, "read_blif result.blif; hierarchy -check -top mac; stat"))
        .contains("mac_tuning");
    assertThat(Outside.abc(folder, "read special.blif; print_stats")).containsPattern("i/o = +12/");
  }

  private JsonNode map(Path design, String port, String tunable) {
    return Run.of(
            "map",
            design,
            "--lut",
            4,
            "--param",
            port,
            "--tunable",
            tunable,
            "-o",
            result(),
            "--json")
        .succeeded()
        .json();
  }

  private Run specialize(String... settings) {
    var words = new ArrayList<Object>(List.of("specialize", result(), "-o", special()));
    words.add("--set");
    words.addAll(List.of(settings));
    return Run.of(words.toArray());
  }

  private List<String> wiring() throws IOException {
    return Files.readAllLines(special()).stream()
        .filter(line -> line.startsWith(".names"))
        .toList();
  }

  private Path module(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name + ".v"), "module " + name + text + " endmodule");
  }

  private Path result() {
    return folder.resolve("result.blif");
  }

  private Path special() {
    return folder.resolve("special.blif");
  }
}
