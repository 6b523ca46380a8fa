package dev.gatesmith.circuit.run;

import org.jspecify.annotations.Nullable;

/** A shared value within one process: it is opened at its first use, and then kept. */
public final class OpenedOnce<S, T> implements Tasks.Shared<T> {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("serial") // Tasks asks for values that are serializable.
  private final S value;

  private final Tasks.Opener<S, T> opener;
  private transient @Nullable T opened;

  public OpenedOnce(S value, Tasks.Opener<S, T> opener) {
    this.value = value;
    this.opener = opener;
  }

  @Override
  public synchronized T get() {
    if (opened == null) {
      opened = opener.open(value);
    }
    return opened;
  }

  @Override
  public synchronized void close() {
    if (opened instanceof AutoCloseable resource) {
      try {
        resource.close();
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }
    opened = null;
  }
}
