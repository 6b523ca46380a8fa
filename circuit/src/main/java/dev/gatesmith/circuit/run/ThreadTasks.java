package dev.gatesmith.circuit.run;

import java.util.List;
import java.util.Optional;

/** Tasks on this machine's threads, where nothing has to be serialized. */
record ThreadTasks(Workers workers) implements Tasks {
  @Override
  public int slots() {
    return workers.threads();
  }

  @Override
  public <I, O> List<O> map(List<I> inputs, Budget budget, Task<I, O> task) {
    List<Optional<O>> results =
        workers.map(
            inputs.size(),
            i ->
                budget.remains() ? Optional.of(task.run(inputs.get(i), budget)) : Optional.empty());
    return results.stream().takeWhile(Optional::isPresent).map(Optional::orElseThrow).toList();
  }

  @Override
  public <S, T> Shared<T> share(S value, Opener<S, T> opener) {
    return new OpenedOnce<>(value, opener);
  }

  @Override
  public void close() {}
}
