package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final Path ADDER = Run.EXAMPLES.resolve("full_adder.blif");

  @TempDir Path folder;

  @Test
  void aPageThatCannotBeWrittenIsRefusedBeforeTheWork() {
    Path out = folder.resolve("out.blif");
    Run.of("map", ADDER, "--lut", 4, "-o", out, "--report", out).wasRefusedWith("end in .html");
    Run.of("map", ADDER, "--lut", 4, "-o", out, "--report", folder.resolve("none/page.html"))
        .wasRefusedWith("folder does not exist");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aRunWithNoResultLeavesAnEarlierPage() throws IOException {
    Path page = Files.writeString(folder.resolve("page.html"), "earlier");
    Run.of("map", "none.aig", "--lut", 4, "-o", folder.resolve("out.blif"), "--report", page)
        .wasRefusedWith("none.aig");
    assertThat(page).hasContent("earlier");
  }

  @Test
  void aBatchHasItsTableAndItsFailuresAsText() throws IOException {
    Path page = folder.resolve("page.html");
    Path bad = Files.writeString(folder.resolve("a&b.aag"), "aag 1 1 0 1 0\n2\n9\n");
    Run.of("map", ADDER, bad, "--lut", 4, "-o", folder.resolve("out"), "--report", page)
        .wasRefusedWith("1 of 2 files failed");
    String html = Files.readString(page);
    assertThat(html.substring(0, html.indexOf("<script>")))
        .contains("full_adder.blif</td><td>2</td><td>1</td><td>proved</td>", "a&amp;b.aag:3: ")
        .doesNotContain(" src=", " href=", "url(");
  }
}
