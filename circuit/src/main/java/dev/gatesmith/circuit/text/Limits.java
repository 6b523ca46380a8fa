package dev.gatesmith.circuit.text;

/**
 * How large a circuit file may be.
 *
 * @param bytes of a file, once unpacked
 * @param nodes nets and gates together, once the hierarchy is flattened
 * @param ports inputs; also outputs, latches and properties, each counted alone
 * @param busWidth bits of a Verilog net or expression
 * @param nesting levels of brackets and operators within an expression, and of macros
 * @param moduleDepth levels of modules
 * @param tableInputs inputs of a truth table
 */
public record Limits(
    int bytes, int nodes, int ports, int busWidth, int nesting, int moduleDepth, int tableInputs) {
  public static final Limits DEFAULT =
      new Limits(1 << 30, 50_000_000, 4_000_000, 1 << 20, 1000, 200, 20);
}
