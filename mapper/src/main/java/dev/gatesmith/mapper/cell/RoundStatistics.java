package dev.gatesmith.mapper.cell;

/**
 * The cover that one round left, in the units of the operators.
 *
 * @param inverterArea the part of the area that is in inverters
 * @param changedShare the share of the cover's cells that the round before chose differently
 * @param isBestSoFar whether the cover replaced the one kept; the last such round is the result
 */
public record RoundStatistics(
    double area, double delay, double inverterArea, double changedShare, boolean isBestSoFar) {

  static RoundStatistics of(CoverState state, Selection before, boolean isBestSoFar) {
    Selection cover = state.selection;
    double area = 0;
    double inverterArea = 0;
    int cells = 0;
    int changed = 0;
    for (int literal = 0; literal < state.arrivals.length; literal++) {
      if (state.references.count(literal) > 0 && cover.hasCell(literal)) {
        area += cover.area(literal);
        inverterArea += cover.isInverted(literal) ? cover.area(literal) : 0;
        cells++;
        boolean isSame =
            before.hasCell(literal)
                && before.match(literal) == cover.match(literal)
                && before.cut(literal) == cover.cut(literal);
        changed += isSame ? 0 : 1;
      }
    }
    return new RoundStatistics(
        area, state.delay(), inverterArea, (double) changed / Math.max(1, cells), isBestSoFar);
  }
}
