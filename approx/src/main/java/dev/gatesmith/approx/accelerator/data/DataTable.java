package dev.gatesmith.approx.accelerator.data;

import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.Interval;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A CSV file of values for a design's inputs: a header of their names, and then one sample a row.
 * It is taken as spreadsheets save it, with any usual separator, and with titles, comments and
 * empty rows.
 */
public final class DataTable implements Table {
  private static final String SEPARATORS = ",;\t| ";
  private static final int MAX_ROWS_BEFORE_HEADER = 100;
  private static final Pattern BLANKS = Pattern.compile("^[\\s\\u00a0]+|[\\s\\u00a0]+$");
  private static final Pattern RANGE = Pattern.compile("\\s*\\[\\d+:\\d+]$");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(total|sum|average|mean)s?:?");

  /** A spreadsheet's failed formula, such as {@code #N/A} or {@code #DIV/0!}, is no comment. */
  private static final Pattern COMMENT =
      Pattern.compile("(?s)#(?![\\p{Lu}\\xA1\\xBF][\\p{Lu}/0_.]+[!?]?$|#+$).*");

  private final Source source;

  /** A row's cells, without those that are empty at its end. */
  private record Row(List<String> cells, int line) {}

  /** {@code columns} has each input's column, or -1. */
  private record Header(Row row, char separator, List<Integer> columns) {
    long matches() {
      return columns.stream().filter(column -> column >= 0).count();
    }
  }

  private DataTable(Source source) {
    this.source = source;
  }

  public static DataTable read(Path file) {
    Source source = Source.read(file, Limits.DEFAULT);
    if (source.isBlank()) {
      throw source.error(1, "the file is empty");
    }
    if (source.text(0, Math.min(4, source.bytes().length)).equals("PK\3\4")) {
      throw source.error(1, "this is a workbook or an archive; save the sheet as CSV");
    }
    return new DataTable(source);
  }

  @Override
  public String name() {
    return source.name();
  }

  /** Columns that name none of these inputs get a note. */
  @Override
  public List<long[]> valuesOf(List<Port> inputs, Consumer<String> notes) {
    String text = source.text(0, source.bytes().length);
    Header header = findHeader(text, inputs);
    noteOtherColumns(header, notes);
    List<Interval> ranges =
        inputs.stream().map(input -> Interval.ofWidth(input.width(), input.signed())).toList();
    var values = new ArrayList<long[]>();
    for (Row row : rows(text, header.separator, Workload.MAX_SAMPLES + MAX_ROWS_BEFORE_HEADER)) {
      if (row.line <= header.row.line || !holdsData(row, header)) {
        continue;
      }
      if (TOTAL.matcher(row.cells.get(0)).matches()) {
        notes.accept(source.place(row.line) + ": this row of totals is skipped");
        continue;
      }
      if (row.cells.size() > header.row.cells.size()) {
        throw source.error(
            row.line,
            "the row has %s cells, but the header names %s"
                .formatted(row.cells.size(), header.row.cells.size()));
      }
      long[] numbers = new long[inputs.size()];
      Arrays.setAll(numbers, i -> value(row, header, i, inputs.get(i), ranges.get(i)));
      values.add(numbers);
    }
    if (values.isEmpty()) {
      throw source.error(header.row.line, "no row of numbers follows the header");
    }
    return values;
  }

  private static boolean holdsData(Row row, Header header) {
    return !row.cells.isEmpty()
        && !(row.cells.get(0).startsWith("#") && COMMENT.matcher(row.cells.get(0)).matches())
        && !row.cells.equals(header.row.cells);
  }

  /** The early row that names the most inputs, under the separator that lets it. */
  private Header findHeader(String text, List<Port> inputs) {
    var best = new Header(new Row(List.of(), 1), ',', inputs.stream().map(any -> -1).toList());
    BadInputException unparsable = null;
    for (int i = 0; i < SEPARATORS.length() && best.matches() < inputs.size(); i++) {
      try {
        for (Row row : rows(text, SEPARATORS.charAt(i), MAX_ROWS_BEFORE_HEADER)) {
          List<Integer> columns = inputs.stream().map(input -> columnOf(input, row)).toList();
          var header = new Header(row, SEPARATORS.charAt(i), columns);
          best = header.matches() > best.matches() ? header : best;
        }
      } catch (BadInputException e) {
        // Quotes that are wrong under one separator may be right under another.
        unparsable = unparsable == null ? e : unparsable;
      }
    }
    if (best.matches() == 0 && unparsable != null) {
      throw unparsable;
    }
    requireEachOnce(best, inputs);
    return best;
  }

  private void requireEachOnce(Header header, List<Port> inputs) {
    var missing = new ArrayList<String>();
    List<String> cells = header.row.cells;
    for (int i = 0; i < inputs.size(); i++) {
      int column = header.columns.get(i);
      if (column < 0) {
        missing.add(inputs.get(i).name());
      } else if (cells.lastIndexOf(cells.get(column)) != column
          || header.columns.indexOf(column) != i) {
        throw source.error(
            header.row.line, "the column " + Source.quote(cells.get(column)) + " is ambiguous");
      }
    }
    if (!missing.isEmpty()) {
      throw source.error(
          header.row.line,
          (header.matches() == 0 ? "a header must name the inputs; " : "")
              + "no column is named "
              + Source.abridge(missing, ", "));
    }
  }

  /** The exact name, or else the name in another case, after a {@code #} or with a range. */
  private static int columnOf(Port input, Row row) {
    int exact = row.cells.indexOf(input.name());
    for (int column = 0; exact < 0 && column < row.cells.size(); column++) {
      String cell = row.cells.get(column);
      String name = cell.startsWith("#") && column == 0 ? cell.substring(1).strip() : cell;
      name = name.endsWith("]") ? RANGE.matcher(name).replaceFirst("") : name;
      exact = name.equalsIgnoreCase(input.name()) ? column : -1;
    }
    return exact;
  }

  private void noteOtherColumns(Header header, Consumer<String> notes) {
    List<String> others =
        IntStream.range(0, header.row.cells.size())
            .filter(column -> !header.columns.contains(column))
            .mapToObj(header.row.cells::get)
            .filter(name -> !name.isEmpty())
            .map(Source::quote)
            .toList();
    if (!others.isEmpty()) {
      notes.accept(
          source.place(header.row.line)
              + ": these columns are not used: "
              + Source.abridge(others, ", "));
    }
  }

  private long value(Row row, Header header, int index, Port input, Interval range) {
    int column = header.columns.get(index);
    String cell = column < row.cells.size() ? row.cells.get(column) : "";
    String cause;
    try {
      BigInteger value = CellNumbers.parse(cell, header.separator == ',');
      if (range.contains(Interval.of(value))) {
        return value.longValue();
      }
      cause =
          "is out of range: the input is %s, from %s to %s"
              .formatted(input.signed() ? "signed" : "unsigned", range.min(), range.max());
    } catch (NumberFormatException e) {
      cause = e.getMessage();
    }
    throw source.error(
        row.line,
        "column "
            + Source.quote(input.name())
            + (cell.isEmpty() ? " has no value" : ": " + Source.quote(cell) + " " + cause));
  }

  private List<Row> rows(String text, char separator, int most) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
            .build();
    var rows = new ArrayList<Row>();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          rows.size() < most && records.hasNext(); ) {
        rows.add(new Row(cellsOf(records.next(), separator), line));
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw source.error(line, "a quoted cell is not closed, or has text after its closing quote");
    }
    return rows;
  }

  private static List<String> cellsOf(CSVRecord record, char separator) {
    var cells = new ArrayList<String>(record.size());
    for (String raw : record) {
      String cell = raw.indexOf('\u00a0') < 0 ? raw.strip() : BLANKS.matcher(raw).replaceAll("");
      if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
