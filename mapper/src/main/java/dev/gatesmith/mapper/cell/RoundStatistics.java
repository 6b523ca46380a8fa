package dev.gatesmith.mapper.cell;

/**
 * The cover that one round left, in the units of the operators.
 *
 * @param inverterShare the inverters' share of the area
 * @param changedShare the share of the cover's cells that the round before chose differently
 * @param isBestSoFar whether the cover replaced the one kept; the last such round is the result
 */
public record RoundStatistics(
    boolean isExact,
    double area,
    double delay,
    double inverterShare,
    double changedShare,
    boolean isBestSoFar) {

  static RoundStatistics of(Round round, CoverState state, Selection before, boolean isBestSoFar) {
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
        round.kind() == Round.Kind.EXACT_AREA,
        area,
        state.delay(),
        area > 0 ? inverterArea / area : 0,
        (double) changed / Math.max(1, cells),
        isBestSoFar);
  }
}
