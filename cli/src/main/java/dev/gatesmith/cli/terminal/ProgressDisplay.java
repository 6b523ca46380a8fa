package dev.gatesmith.cli.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar on a terminal, and a plain line now and then in a log. Quick work shows neither. */
public final class ProgressDisplay implements AutoCloseable {
  /** Stands for the fraction done when the total work is unknown. */
  public static final double UNKNOWN = -1;

  private static final int BAR_DELAY_MILLIS = 700;
  private static final int BAR_PERIOD_MILLIS = 200;
  private static final int LOG_PERIOD_MILLIS = 5_000;
  private static final int LONGEST_LOG_PERIOD_MILLIS = 60_000;
  private static final int STEPS = 100;

  private final Terminal terminal;
  private final String task;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Stopwatch stopwatch = new Stopwatch();
  private volatile double fraction = UNKNOWN;
  private volatile String detail = "";

  private ProgressDisplay(Terminal terminal, String task) {
    this.terminal = terminal;
    this.task = task;
  }

  public static ProgressDisplay start(Terminal terminal, String task, boolean quiet) {
    var display = new ProgressDisplay(terminal, task);
    if (!quiet) {
      var thread = new Thread(display::showUntilClosed, "gatesmith-progress");
      thread.setDaemon(true);
      thread.start();
    }
    return display;
  }

  /** Cheap, and safe on any thread. */
  public void update(double fraction, String detail) {
    this.fraction = fraction;
    this.detail = detail;
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    terminal.eraseBar();
  }

  private void showUntilClosed() {
    if (terminal.columns() == 0) {
      showLines();
    } else if (isOpenAfter(BAR_DELAY_MILLIS)) {
      showBar();
    }
  }

  /** The interval between lines grows, so that the log of an overnight run stays short. */
  private void showLines() {
    int period = LOG_PERIOD_MILLIS;
    while (isOpenAfter(period)) {
      logLine();
      period = Math.min(LONGEST_LOG_PERIOD_MILLIS, period + period / 4);
    }
  }

  private synchronized void logLine() {
    if (closed.getCount() > 0) {
      String share = fraction < 0 ? "" : ", " + step() + " %";
      String state = detail.isEmpty() ? "" : ", " + detail;
      double seconds = stopwatch.seconds();
      terminal.remark(
          task + ": " + Math.round(seconds) + " s" + share + timeLeft(seconds, fraction) + state);
    }
  }

  /** Empty until enough work is done for an estimate. */
  static String timeLeft(double seconds, double fraction) {
    if (fraction * STEPS < 1 || fraction >= 1) {
      return "";
    }
    long left = Math.round(seconds * (1 - fraction) / fraction);
    return ", about " + (left < 120 ? left + " s" : (left + 30) / 60 + " min") + " left";
  }

  private void showBar() {
    try (ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(fraction < 0 ? -1 : STEPS)
            .startsFrom(step(), stopwatch.elapsed())
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(BAR_PERIOD_MILLIS)
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, terminal.columns() - 1))
            .build()) {
      do {
        bar.maxHint(fraction < 0 ? -1 : STEPS).stepTo(step()).setExtraMessage(detail);
      } while (isOpenAfter(BAR_PERIOD_MILLIS));
    }
  }

  private synchronized void draw(String line) {
    if (closed.getCount() > 0) {
      terminal.showBar(line);
    }
  }

  private long step() {
    return Math.round(STEPS * Math.max(0, Math.min(1, fraction)));
  }

  private boolean isOpenAfter(int millis) {
    try {
      return !closed.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
