package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.fixtures.Outside;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Large circuits fit their stated heap, and oversized ones are refused within a small one. */
@Tag("external")
class HeapTest {
  @TempDir Path folder;

  /** Takes each file through BLIF and Verilog, and prints what came of it. */
  public static void main(String[] files) throws IOException {
    for (String file : files) {
      try {
        Design design = CircuitFiles.read(Path.of(file));
        for (Format format : List.of(Format.BLIF, Format.VERILOG)) {
          var out = new ByteArrayOutputStream();
          CircuitFiles.write(design, format, out);
          var in = new ByteArrayInputStream(out.toByteArray());
          Aig again = CircuitFiles.read(in, "again", ReadOptions.DEFAULT).design().logic();
          System.out.println(again.equals(design.logic()) ? "same" : "changed");
        }
      } catch (BadInputException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  @Test
  void netcardGoesThroughBlifAndVerilogInTwoGigabytes() {
    assertThat(run("2g", Outside.benchmark("large/netcard.aig").toString()))
        .containsExactly("same", "same");
  }

  @Test
  void oversizedInputIsRefusedIn256Megabytes() throws IOException {
    byte[] member = AsPeopleSaveThemTest.gzip(new byte[16 << 20]);
    try (OutputStream out = Files.newOutputStream(folder.resolve("bomb.blif.gz"))) {
      for (int i = 0; i < 256; i++) {
        out.write(member);
      }
    }
    Files.writeString(folder.resolve("gates.aig"), "aig 2000000000 0 0 0 2000000000\n");
    Files.writeString(folder.resolve("inputs.aig"), "aig 4000000 4000000 0 0 0\n");
    String zeros = "0\n".repeat(3_000_000);
    Files.writeString(folder.resolve("outputs.aig"), "aig 0 0 0 3000000 0\n" + zeros);
    Files.writeString(folder.resolve("latches.aig"), "aig 3000000 0 3000000 0 0\n" + zeros);
    Files.writeString(folder.resolve("properties.aig"), "aig 0 0 0 0 0 3000000\n" + zeros);
    Files.writeString(folder.resolve("ports.pla"), ".i 4000000\n.o 4000000\n.e\n");
    Files.writeString(folder.resolve("ports.v"), "module m(input [999999:0] a, b, c); endmodule");
    Files.writeString(
        folder.resolve("product.v"),
        "module m(input [3999:0] a, b, output [3999:0] y); assign y = a * b; endmodule");

    assertThat(
            run(
                "256m",
                "bomb.blif.gz",
                "gates.aig",
                "inputs.aig",
                "outputs.aig",
                "latches.aig",
                "properties.aig",
                "ports.pla",
                "ports.v",
                "product.v"))
        .hasSize(9)
        .allMatch(line -> line.contains("more than the limit"));
  }

  private List<String> run(String heap, String... files) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var command = new ArrayList<>(List.of(java, "-Xmx" + heap, "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), getClass().getName()));
    command.addAll(List.of(files));
    return Outside.run(folder, command.toArray(String[]::new)).lines().toList();
  }
}
