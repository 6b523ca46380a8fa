package dev.gatesmith.circuit.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
  @Test
  void aNameThatLooksLikeAFormulaStaysText() {
    assertThat(Csv.row(List.of("=1+1", "+a", "-a", "@a", " =a", "a=b", "")))
        .isEqualTo("'=1+1,'+a,'-a,'@a,' =a,a=b,\n");
  }

  @Test
  void aNegativeNumberStaysANumber() {
    assertThat(Csv.row(List.of(-3, -0.5))).isEqualTo("-3,-0.5\n");
  }

  @Test
  void separatorsAndQuotesStayInsideTheirCell() {
    assertThat(Csv.row(List.of("a,=b", "say \"x\"", "a\nb", "a;=b")))
        .isEqualTo("\"a,=b\",\"say \"\"x\"\"\",\"a\nb\",\"a;=b\"\n");
  }
}
