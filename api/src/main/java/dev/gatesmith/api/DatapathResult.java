package dev.gatesmith.api;

import java.util.List;

/** The outcome of {@link Gatesmith#optimizeDatapath}. Figures are in the library's units. */
public interface DatapathResult {
  /** A module with the input's name, ports and function. */
  interface Form {
    /** The text, which has been read back and checked. */
    String verilog();

    /** The area of a fast mapping. */
    double area();

    /** The delay of that mapping. */
    double delay();

    /** How the text was checked against the input. */
    Check check();
  }

  /** The best form for the objective. */
  Form best();

  /** False if no form was clearly better, so that {@link #best} is the input's. */
  boolean isRewritten();

  /** The area of the input, mapped as the forms were. */
  double areaBefore();

  /** The delay of that mapping. */
  double delayBefore();

  /** The Pareto front of area and delay, the smallest first. Empty unless it was asked for. */
  List<Form> front();

  /** The rounds of saturation and extraction. */
  int rounds();

  /** The forms that were mapped, the input among them. */
  int formsMapped();

  /** The advisor's rules that were proved, as lines of a rule file. */
  List<String> acceptedRules();

  /** How many of the advisor's rules were malformed, false or not proved. */
  int rejectedRules();

  /** What a user should know about the input and the rules. */
  List<String> notes();
}
