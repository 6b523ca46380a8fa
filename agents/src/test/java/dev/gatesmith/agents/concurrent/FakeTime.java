package dev.gatesmith.agents.concurrent;

import dev.gatesmith.circuit.run.Budget;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A clock that moves only when it is told to, and whose sleeps return at once. */
public final class FakeTime implements TimeSource {
  private static final Instant ORIGIN = Instant.parse("2015-10-21T07:28:00Z");

  private final List<Double> sleeps = new ArrayList<>();
  private double seconds;
  private double jump;

  public synchronized void advance(double amount) {
    seconds += amount;
  }

  /** As if the next wait, which starts by reading the clock, took this long. */
  public synchronized void advanceAfterNextReading(double amount) {
    jump = amount;
  }

  public synchronized List<Double> sleeps() {
    return List.copyOf(sleeps);
  }

  @Override
  public synchronized double seconds() {
    double reading = seconds;
    seconds += jump;
    jump = 0;
    return reading;
  }

  @Override
  public synchronized Instant now() {
    return ORIGIN.plusMillis((long) (1000 * seconds));
  }

  @Override
  public synchronized void sleep(double amount, Budget budget) {
    BudgetEndedException.throwIfEnded(budget);
    sleeps.add(amount);
    seconds += amount;
  }
}
