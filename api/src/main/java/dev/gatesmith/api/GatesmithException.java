package dev.gatesmith.api;

import dev.gatesmith.circuit.run.BadInputException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A call failed and changed no file. The message can be shown to a user as it is. */
public final class GatesmithException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whose fault it was. */
  public enum Kind {
    /** A file or an option is at fault. A file's message reads {@code file:line: cause}. */
    BAD_INPUT,
    /** A proof or a depth was required, and not reached in the time or the work allowed. */
    UNDECIDED,
    /** Gatesmith is at fault, for example with a result that failed its own check. */
    INTERNAL_FAULT
  }

  private final Kind kind;

  GatesmithException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  /** Whose fault it was. */
  public Kind kind() {
    return kind;
  }

  static GatesmithException badInput(String message) {
    return new GatesmithException(Kind.BAD_INPUT, message, null);
  }

  static GatesmithException fault(String message) {
    return new GatesmithException(Kind.INTERNAL_FAULT, message, null);
  }

  /** Runs internal code, and lets none of its exception types out. */
  static <T> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (GatesmithException e) {
      throw e;
    } catch (BadInputException e) {
      throw badInput(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      throw new GatesmithException(Kind.INTERNAL_FAULT, e.toString(), e);
    }
  }
}
