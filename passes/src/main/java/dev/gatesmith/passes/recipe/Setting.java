package dev.gatesmith.passes.recipe;

/** A named setting of a {@link RecipeStep}. {@link PassKind} says which pass takes which. */
public enum Setting {
  /** The most leaves of a cut or window. */
  LEAVES("leaves"),
  /** The most new gates in one replacement. */
  GATES("gates"),
  /** The most divisors from which a replacement is built. */
  DIVISORS("divisors"),
  /** The most gates of the fanout cone that supplies observability don't-cares. */
  FANOUT_CONE("fanout-cone"),
  /** The priority cuts kept for each gate. */
  CUTS("cuts"),
  /** The most rounds. */
  LIMIT("limit"),
  /** A flag: XORs are not collapsed into sums of products. */
  KEEP_XORS("keep-xors"),
  /** A flag: replacements that save no gate are made too. */
  ZERO_GAIN("zero-gain"),
  /** A flag: the step ignores the recipe's depth limit. */
  ANY_DEPTH("any-depth"),
  /** With zero gain, the percentage of the gates that may take a replacement that adds one. */
  UPHILL("uphill"),
  /** Seeds the pass's random choices. */
  SEED("seed");

  private final String text;

  Setting(String text) {
    this.text = text;
  }

  /** A flag is 0 or 1, and is written without a value. */
  public boolean isFlag() {
    return this == KEEP_XORS || this == ZERO_GAIN || this == ANY_DEPTH;
  }

  /** The name in a recipe's text. */
  @Override
  public String toString() {
    return text;
  }
}
