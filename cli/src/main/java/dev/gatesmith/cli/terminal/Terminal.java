package dev.gatesmith.cli.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The three standard streams. Any thread may print; text is UTF-8 under every locale. */
public final class Terminal {
  private static final String ERASE_LINE = "\r\033[K";

  private static final String RED = "\033[31m";
  private static final String YELLOW = "\033[33m";
  private static final String PLAIN = "\033[0m";

  private final InputStream in;
  private final OutputStream out;
  private final OutputStream err;
  private final int columns;
  private final boolean hasColour;
  private final Interruption interruption = new Interruption();
  private boolean barIsShown;
  private boolean lostResults;

  /**
   * Prints to the given streams, and never closes them.
   *
   * @param columns the width of standard error when it is a terminal, and 0 when it is a log
   */
  public Terminal(InputStream in, OutputStream out, OutputStream err, int columns) {
    this(in, out, err, columns, System.getenv("NO_COLOR"));
  }

  /** Only a terminal gets colour, and only while {@code noColor} is unset or empty. */
  Terminal(
      InputStream in, OutputStream out, OutputStream err, int columns, @Nullable String noColor) {
    this.hasColour = columns > 0 && (noColor == null || noColor.isEmpty());
    this.in = in;
    this.out = out;
    this.err = err;
    this.columns = columns;
  }

  public InputStream in() {
    return in;
  }

  /** Standard output, for a circuit's bytes. */
  public synchronized OutputStream out() {
    eraseBar();
    return out;
  }

  public Interruption interruption() {
    return interruption;
  }

  /** Prints lines on standard output. */
  public synchronized void result(String lines) {
    eraseBar();
    lostResults |= !send(out, visible(lines) + "\n");
  }

  /** Prints lines on standard error. */
  public synchronized void remark(String lines) {
    eraseBar();
    send(err, visible(lines) + "\n");
  }

  /** A remark about something lost or left out. */
  public void note(String text) {
    remarkIn(YELLOW, "note: " + text);
  }

  /** A remark about a failure. */
  public void complain(String lines) {
    remarkIn(RED, lines);
  }

  /** Whether standard output refused a result, as a full disk or a closed pipe does. */
  public synchronized boolean lostResults() {
    return lostResults;
  }

  int columns() {
    return columns;
  }

  /** Shows a line that the next one replaces. */
  synchronized void showBar(String line) {
    send(err, "\r" + visible(line).replace('\n', ' ') + "\033[K");
    barIsShown = true;
  }

  synchronized void eraseBar() {
    if (barIsShown) {
      send(err, ERASE_LINE);
      barIsShown = false;
    }
  }

  private synchronized void remarkIn(String colour, String lines) {
    eraseBar();
    send(err, (hasColour ? colour + visible(lines) + PLAIN : visible(lines)) + "\n");
  }

  private static boolean send(OutputStream stream, String text) {
    try {
      stream.write(text.getBytes(StandardCharsets.UTF_8));
      stream.flush();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Spells out control characters as JSON does, so that a name cannot inject escape sequences. */
  private static String visible(String text) {
    var result = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) && c != '\n' && c != '\t') {
        result.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        result.append(c);
      }
    }
    return result.toString();
  }
}
