package dev.gatesmith.agents.llm;

import java.math.BigDecimal;

/** A request failed in a way that a later one may not. {@link RetryPolicy} catches it. */
final class TransientFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The kinds of failure, each with the number of times that one prompt may meet it. */
  enum Kind {
    /** Each time-out takes long and may be billed in full. */
    TIMEOUT(3),
    /** The server has never answered, so the address is probably wrong. */
    NEVER_REACHED(4),
    OTHER(RetryPolicy.MAX_ATTEMPTS);

    final int maxAttempts;

    Kind(int maxAttempts) {
      this.maxAttempts = maxAttempts;
    }
  }

  final Kind kind;

  /** The least wait that the server asks for, or 0. */
  final double retryAfterSeconds;

  /** As in {@link ModelFailedException#standardError}. */
  final String standardError;

  TransientFailure(Kind kind, String message) {
    this(kind, message, 0, "");
  }

  TransientFailure(Kind kind, String message, double retryAfterSeconds, String standardError) {
    super(message, null, false, false);
    this.kind = kind;
    this.retryAfterSeconds = retryAfterSeconds;
    this.standardError = standardError;
  }

  static TransientFailure timeout(String who, double seconds) {
    String limit = BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString();
    return new TransientFailure(Kind.TIMEOUT, who + " gave no reply within " + limit + " s");
  }
}
