package dev.gatesmith.cli.command.exact;

import dev.gatesmith.api.AndFigures;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.terminal.JsonObject;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;

/** The part of a report that the objectives {@code fhe} and {@code ands} have in place of gates. */
record AndReport(AndFigures before, AndFigures after, List<AndFigures> front) {
  void addTo(Report report) {
    report
        .column("ANDs before", before.andCount())
        .column("ANDs", after.andCount())
        .column("AND depth before", before.andDepth())
        .column("AND depth", after.andDepth())
        .detail("ANDs", before.andCount() + " -> " + after.andCount())
        .detail("depth", before.andDepth() + " -> " + after.andDepth() + " ANDs")
        .detail("XORs", before.xorCount() + " -> " + after.xorCount())
        .detail("cost", cost(before) + " -> " + cost(after) + " (depth x depth x ANDs)")
        .detail("front", describeFront())
        .field("ands_before", before.andCount())
        .field("ands", after.andCount())
        .field("and_depth_before", before.andDepth())
        .field("and_depth", after.andDepth())
        .field("xors", after.xorCount())
        .field("front", front.stream().map(AndReport::toJson).toList())
        .tally("ANDs before", before.andCount())
        .tally("ANDs after", after.andCount());
  }

  private String describeFront() {
    List<AndFigures> shown =
        front.size() <= 4 ? front : List.of(front.get(0), front.get(front.size() - 1));
    return shown.stream()
        .map(point -> point.andCount() + " ANDs at depth " + point.andDepth())
        .collect(Collectors.joining(shown.size() == front.size() ? ", " : ", ..., "));
  }

  private static BigInteger cost(AndFigures figures) {
    return BigInteger.valueOf(figures.andDepth())
        .pow(2)
        .multiply(BigInteger.valueOf(figures.andCount()));
  }

  private static JsonObject toJson(AndFigures point) {
    return new JsonObject().put("ands", point.andCount()).put("and_depth", point.andDepth());
  }
}
