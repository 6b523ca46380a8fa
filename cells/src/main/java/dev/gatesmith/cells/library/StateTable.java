package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A Liberty {@code statetable} that describes one transparent latch, as those of clock gates do.
 *
 * @param enable the input at one of whose levels the state holds
 * @param next for each minterm of the inputs, L, H or N for no change
 */
record StateTable(List<String> inputs, String state, int enable, boolean opensHigh, String next) {
  private static final int MAX_INPUTS = 6;

  /** Empty for any other table, such as one with edges or with several states. */
  static Optional<StateTable> of(LibertyGroup table) {
    if (table.arguments().size() != 2) {
      return Optional.empty();
    }
    List<String> inputs = words(table.arguments().get(0));
    List<String> states = words(table.arguments().get(1));
    if (states.size() != 1 || inputs.size() > MAX_INPUTS) {
      return Optional.empty();
    }
    var rows = new ArrayList<List<String>>();
    for (String row : table.text("table").split(",", -1)) {
      List<String> symbols = words(row);
      if (symbols.size() != inputs.size() + 2
          || !symbols.get(inputs.size()).equals("-")
          || !symbols.stream().allMatch(symbol -> symbol.matches("[-LHN]"))) {
        return Optional.empty();
      }
      rows.add(symbols);
    }
    var next = new StringBuilder();
    for (int minterm = 0; minterm < 1 << inputs.size(); minterm++) {
      next.append(nextState(rows, minterm));
    }
    for (int choice = 0; choice < 2 * inputs.size(); choice++) {
      var latch =
          new StateTable(inputs, states.get(0), choice / 2, choice % 2 == 1, next.toString());
      if (latch.holdsExactlyWhileClosed()) {
        return Optional.of(latch);
      }
    }
    return Optional.empty();
  }

  /** What the latch takes while it is open, given the literals of the table's inputs. */
  int data(AigBuilder builder, int[] literals) {
    int data = Literal.FALSE;
    for (int minterm = 0; minterm < next.length(); minterm++) {
      int product = next.charAt(minterm) == 'H' ? Literal.TRUE : Literal.FALSE;
      for (int input = 0; input < literals.length; input++) {
        int literal = Literal.negateIf(literals[input], !isHigh(minterm, input));
        product = input == enable ? product : builder.and(product, literal);
      }
      data = builder.or(data, product);
    }
    return data;
  }

  private boolean holdsExactlyWhileClosed() {
    for (int minterm = 0; minterm < next.length(); minterm++) {
      String allowed = isHigh(minterm, enable) == opensHigh ? "LH" : "N";
      if (allowed.indexOf(next.charAt(minterm)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** The first row that fits decides. */
  private static String nextState(List<List<String>> rows, int minterm) {
    for (List<String> row : rows) {
      boolean fits = true;
      for (int input = 0; input < row.size() - 2; input++) {
        fits &= row.get(input).matches(isHigh(minterm, input) ? "[-H]" : "[-L]");
      }
      if (fits) {
        return row.get(row.size() - 1);
      }
    }
    return "X";
  }

  private static boolean isHigh(int minterm, int input) {
    return (minterm >> input & 1) != 0;
  }

  private static List<String> words(String text) {
    return List.of(text.replaceAll("[:\\\\]", " ").strip().split("\\s+", -1));
  }
}
