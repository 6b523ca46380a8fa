package dev.gatesmith.formats.vcd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VcdWriterTest {
  @Test
  void onlyChangesAreWrittenAndNegativeValuesAreInTwosComplement() {
    var bus = new VcdWriter.Signal("in", "x", 3, values(-2, -2, 1));
    var wire = new VcdWriter.Signal("out", "ready", 1, values(0, 1, 1));

    assertThat(text(List.of(bus, wire), 3).replace('\n', ' '))
        .contains(
            "$scope module in $end $var wire 3 & x [2:0] $end $upscope $end $scope module out")
        .endsWith("#0 $dumpvars 1% b110 & 0' $end #5 0% #10 1% 1' #15 0% #20 1% b1 & #25 0% #30 ");
  }

  @Test
  void oddNamesStayOneTokenAndManySignalsGetDistinctCodes() {
    var signals = new ArrayList<VcdWriter.Signal>();
    Stream.concat(Stream.of("a $end\nb", "é"), IntStream.range(0, 200).mapToObj(i -> "s" + i))
        .forEach(name -> signals.add(new VcdWriter.Signal("in", name, 1, values(0))));

    List<String[]> declarations =
        text(signals, 1)
            .lines()
            .filter(line -> line.startsWith("$var"))
            .map(line -> line.split(" ", -1))
            .toList();

    assertThat(declarations).hasSize(203).allMatch(tokens -> tokens.length == 6);
    assertThat(declarations.stream().map(tokens -> tokens[3])).doesNotHaveDuplicates();
    assertThat(declarations.stream().map(tokens -> tokens[4]))
        .contains("\\a%20%24end%0Ab", "\\%C3%A9");
  }

  private static List<BigInteger> values(int... numbers) {
    return IntStream.of(numbers).mapToObj(BigInteger::valueOf).toList();
  }

  private static String text(List<VcdWriter.Signal> signals, int cycles) {
    var out = new ByteArrayOutputStream();
    VcdWriter.write(signals, cycles, out);
    return out.toString(StandardCharsets.US_ASCII);
  }
}
