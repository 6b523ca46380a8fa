package dev.gatesmith.circuit.netlist;

/**
 * One bit of state.
 *
 * @param name the name of its output; empty if the file gave none
 * @param clocked whether it has a clock of its own, which is then an output of the design's logic;
 *     if not, it runs on the design's one implicit clock
 * @param async its asynchronous controls, which are outputs of the design's logic too; only a
 *     flip-flop with a clock of its own has any
 */
public record Latch(
    String name, Reset reset, Trigger trigger, boolean clocked, AsyncControls async) {
  public Latch {
    if (async != AsyncControls.NONE && !(clocked && trigger.isEdge())) {
      throw new IllegalArgumentException("asynchronous controls need a clock edge: " + name);
    }
  }

  /** A latch without asynchronous controls. */
  public Latch(String name, Reset reset, Trigger trigger, boolean clocked) {
    this(name, reset, trigger, clocked, AsyncControls.NONE);
  }

  /** The value before the first clock. */
  public enum Reset {
    ZERO,
    ONE,
    DONT_CARE,
    UNKNOWN
  }

  /** When the latch takes its next state. */
  public enum Trigger {
    UNSPECIFIED,
    RISING_EDGE,
    FALLING_EDGE,
    ACTIVE_HIGH,
    ACTIVE_LOW,
    ASYNCHRONOUS;

    public boolean isEdge() {
      return this == RISING_EDGE || this == FALLING_EDGE;
    }

    /** The trigger that does the same with the clock inverted. */
    public Trigger opposite() {
      return switch (this) {
        case RISING_EDGE -> FALLING_EDGE;
        case FALLING_EDGE -> RISING_EDGE;
        case ACTIVE_HIGH -> ACTIVE_LOW;
        case ACTIVE_LOW -> ACTIVE_HIGH;
        case UNSPECIFIED, ASYNCHRONOUS -> this;
      };
    }
  }

  /** The active-high pins that force a flip-flop to 0 or 1 without a clock. Clear has priority. */
  public enum AsyncControls {
    NONE,
    CLEAR,
    PRESET,
    CLEAR_AND_PRESET;

    public static AsyncControls of(boolean clear, boolean preset) {
      return clear ? preset ? CLEAR_AND_PRESET : CLEAR : preset ? PRESET : NONE;
    }

    public boolean hasClear() {
      return this == CLEAR || this == CLEAR_AND_PRESET;
    }

    public boolean hasPreset() {
      return this == PRESET || this == CLEAR_AND_PRESET;
    }

    public int count() {
      return (hasClear() ? 1 : 0) + (hasPreset() ? 1 : 0);
    }
  }

  public Latch withName(String replacement) {
    return new Latch(replacement, reset, trigger, clocked, async);
  }

  /** A latch on the implicit clock. */
  public static Latch of(String name, Reset reset) {
    return new Latch(name, reset, Trigger.UNSPECIFIED, false);
  }
}
