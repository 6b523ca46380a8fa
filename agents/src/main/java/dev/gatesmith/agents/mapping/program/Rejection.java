package dev.gatesmith.agents.mapping.program;

/** A candidate failed one of the stages from reply to proved netlist. The verdict says which. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_REASON_LENGTH = 3000;

  private final Verdict verdict;

  public Rejection(Verdict verdict, String reason) {
    super(printable(reason), null, false, false);
    this.verdict = verdict;
  }

  public Verdict verdict() {
    return verdict;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** Strips control characters, because a reason quotes untrusted text and is printed. */
  private static String printable(String reason) {
    return reason
        .substring(0, Math.min(reason.length(), MAX_REASON_LENGTH))
        .replaceAll("[\\p{Cc}&&[^\n]]", " ");
  }
}
