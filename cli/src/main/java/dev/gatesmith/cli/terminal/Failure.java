package dev.gatesmith.cli.terminal;

import dev.gatesmith.api.GatesmithException;
import dev.gatesmith.circuit.run.BadInputException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;

/** What the user is told when something is thrown. Only Gatesmith's own faults show a trace. */
public record Failure(Status status, String message) implements Serializable {
  private static final class Explained extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Failure failure;

    Explained(Failure failure) {
      super(failure.message);
      this.failure = failure;
    }
  }

  /** Carries a failure from another thread or machine; {@link #of} gives it back as it is. */
  public RuntimeException asException() {
    return new Explained(this);
  }

  /** Explains what was thrown while working on {@code subject}, which is a file or the program. */
  public static Failure of(Throwable thrown, String subject) {
    if (thrown instanceof Explained e) {
      return e.failure;
    }
    if (thrown instanceof GatesmithException e) {
      return switch (e.kind()) {
        case BAD_INPUT -> new Failure(Status.BAD_INPUT, String.valueOf(e.getMessage()));
        case UNDECIDED -> new Failure(Status.UNDECIDED, String.valueOf(e.getMessage()));
        case INTERNAL_FAULT -> fault(e, subject);
      };
    }
    if (thrown instanceof BadInputException) {
      return new Failure(Status.BAD_INPUT, String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof InvalidPathException e) {
      return new Failure(Status.BAD_INPUT, e.getInput() + ": not a path: " + e.getReason());
    }
    if (thrown instanceof OutOfMemoryError) {
      return outOfMemory(subject);
    }
    return fault(thrown, subject);
  }

  private static Failure outOfMemory(String subject) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return new Failure(
        Status.FAULT,
        subject
            + ": out of memory with a heap of "
            + megabytes
            + " MB; allow more, as in GATESMITH_JAVA_OPTS=-Xmx"
            + (megabytes / 512 + 2)
            + "g, or use fewer --threads");
  }

  private static Failure fault(Throwable thrown, String subject) {
    var trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return new Failure(
        Status.FAULT,
        subject
            + ": internal fault; please report it with the input and these lines\n"
            + trace.toString().stripTrailing());
  }
}
