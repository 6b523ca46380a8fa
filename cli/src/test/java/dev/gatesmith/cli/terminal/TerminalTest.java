package dev.gatesmith.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void onlyATerminalGetsColourAndNoColorTurnsItOff() {
    assertThat(complaint(80, null)).isEqualTo("\033[31mbad\033[0m\n");
    assertThat(complaint(80, "")).isEqualTo("\033[31mbad\033[0m\n");
    assertThat(complaint(80, "1")).isEqualTo("bad\n");
    assertThat(complaint(0, null)).isEqualTo("bad\n");
  }

  @Test
  void aLogLineSaysHowLongIsLeft() {
    assertThat(ProgressDisplay.timeLeft(10, 0.25)).isEqualTo(", about 30 s left");
    assertThat(ProgressDisplay.timeLeft(60, 0.1)).isEqualTo(", about 9 min left");
    assertThat(ProgressDisplay.timeLeft(10, ProgressDisplay.UNKNOWN)).isEmpty();
    assertThat(ProgressDisplay.timeLeft(10, 1)).isEmpty();
  }

  private String complaint(int columns, String noColor) {
    err.reset();
    var in = InputStream.nullInputStream();
    new Terminal(in, OutputStream.nullOutputStream(), err, columns, noColor).complain("bad");
    return err.toString(UTF_8);
  }
}
