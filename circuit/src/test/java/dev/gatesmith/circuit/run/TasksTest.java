package dev.gatesmith.circuit.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class TasksTest {
  @Test
  void aBudgetThatEndsLeavesTheFirstResults() {
    var stop = new AtomicBoolean();

    List<Integer> squares =
        Tasks.on(Workers.SINGLE)
            .map(
                List.of(1, 2, 3, 4),
                Budget.unlimited().cancelledBy(stop::get),
                (number, budget) -> {
                  stop.set(number == 2);
                  return number * number;
                });

    assertThat(squares).containsExactly(1, 4);
  }

  @Test
  void aSharedValueIsOpenedOnceAndClosedWithItsHandle() {
    var events = new ArrayList<String>();
    Tasks tasks = Tasks.on(new Workers(3));

    try (Tasks.Shared<AutoCloseable> shared =
        tasks.share(
            "weights",
            value -> {
              events.add("opened " + value);
              return () -> events.add("closed");
            })) {
      tasks.map(List.of(1, 2, 3, 4), Budget.unlimited(), (number, budget) -> shared.get());
    }

    assertThat(events).containsExactly("opened weights", "closed");
  }
}
