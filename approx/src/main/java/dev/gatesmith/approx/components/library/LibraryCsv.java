package dev.gatesmith.approx.components.library;

import dev.gatesmith.approx.components.ComponentHeader;
import dev.gatesmith.circuit.run.Csv;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The table of a library's components. It is only written, from their headers. */
final class LibraryCsv {
  private static final List<Metric> METRICS =
      List.of(
          Metric.ER,
          Metric.MED,
          Metric.NMED,
          Metric.MRED,
          Metric.MSE,
          Metric.BIAS,
          Metric.WCE,
          Metric.WCRE);

  private LibraryCsv() {}

  /** Takes at least one header, and the heading of the column of their area. */
  static String of(List<ComponentHeader> headers, String areaHeading) {
    var text = new StringBuilder(Csv.row(List.copyOf(row(headers.get(0), areaHeading).keySet())));
    headers.forEach(header -> text.append(Csv.row(List.copyOf(row(header, areaHeading).values()))));
    return text.toString();
  }

  private static Map<String, Object> row(ComponentHeader header, String areaHeading) {
    var row = new LinkedHashMap<String, Object>();
    row.put("name", header.name());
    row.put("kind", header.kind());
    row.put("source", header.source());
    row.put("gates", header.gates());
    row.put("depth", header.depth());
    row.put(areaHeading, new BigDecimal(ComponentHeader.plain(header.area())));
    row.put("delay", new BigDecimal(ComponentHeader.plain(header.delay())));
    for (Metric metric : METRICS) {
      Figure figure = header.figure(metric);
      boolean isKnown =
          figure.basis() != Figure.Basis.UNSETTLED || figure.low().compareTo(figure.high()) == 0;
      row.put(
          metric.word(),
          isKnown ? new BigDecimal(ComponentHeader.plain(metric, figure.value())) : "");
    }
    row.put("check", header.isEstimated() ? "estimated" : "exact");
    row.put("file", header.kind() + "/" + header.name() + ".v");
    row.put("wce_at_least", header.figure(Metric.WCE).low().toBigInteger());
    row.put("wce_at_most", header.figure(Metric.WCE).high().toBigInteger());
    row.put("format", ComponentHeader.FORMAT);
    return row;
  }
}
