package dev.gatesmith.agents.llm;

import java.util.Locale;

/** What a model said, and what it cost. */
public record Reply(String text, Usage usage) {
  static final int MAX_BYTES = 1 << 22;

  private static final int CHARACTERS_PER_TOKEN = 4;
  private static final String END_OF_THOUGHT = "</think>";

  /** How a reply ended. */
  public enum Ending {
    COMPLETE,
    CUT_OFF,
    REFUSED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The counts are {@code estimated} from the length of the text where the model gives none. */
  public record Usage(Ending ending, long inputTokens, long outputTokens, boolean estimated) {
    /** A request that was given up. Its output is unknown, and counts as nothing. */
    static Usage ofAbandoned(Prompt prompt) {
      return uncounted(prompt, "", Ending.CUT_OFF).usage();
    }
  }

  public static Reply uncounted(Prompt prompt, String text, Ending ending) {
    return new Reply(
        text, new Usage(ending, estimateTokens(prompt.text()), estimateTokens(text), true));
  }

  /** The text after any reasoning, which some local models put first. */
  public String answer() {
    int thought = text.lastIndexOf(END_OF_THOUGHT);
    return thought < 0 ? text : text.substring(thought + END_OF_THOUGHT.length());
  }

  static long estimateTokens(String text) {
    return ((long) text.length() + CHARACTERS_PER_TOKEN - 1) / CHARACTERS_PER_TOKEN;
  }
}
