package dev.gatesmith.approx.components;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.verify.error.Figure;
import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/**
 * The comment that opens each Verilog file of a library, and is the library's only record of that
 * component. Its first line gives the format, and its second a checksum of all the lines below, so
 * the figures of a file that was edited are never believed.
 *
 * @param source the name of the file that it was imported from, or {@link #GENERATED}
 * @param comments those of that file
 */
public record ComponentHeader(
    String name,
    ComponentKind kind,
    String source,
    Conditions conditions,
    int gates,
    int depth,
    double area,
    double delay,
    Map<Metric, Figure> errors,
    List<String> comments) {
  public static final int FORMAT = 1;
  public static final String GENERATED = "generated";
  static final int LINE_OF_KIND = 4;

  private static final String TITLE = "// Gatesmith component, format ";
  private static final String CHECKSUM = "// checksum: ";

  /** Marks a line of the imported file's comments, which also keeps a pragma there inert. */
  private static final String QUOTE = "// | ";

  private static final Pattern FIELD = Pattern.compile("// (\\w+): (.*)");
  private static final Pattern FIGURE =
      Pattern.compile("([^\\s,]+)(?:, from (\\S+) to (\\S+))? \\((\\w+)\\)");

  /**
   * What the figures of one library have in common.
   *
   * @param cost what the area counts, in words that differ wherever the figures could
   * @param inputs the same for the distribution that the means are taken over
   * @param metrics the errors that the Pareto set was chosen for
   */
  public record Conditions(String cost, String inputs, List<Metric> metrics) {}

  public static ComponentHeader of(Component component, Conditions conditions) {
    ComponentCircuit circuit = component.circuit();
    return new ComponentHeader(
        circuit.name(),
        circuit.kind(),
        circuit.file().map(file -> oneLine(String.valueOf(file.getFileName()))).orElse(GENERATED),
        conditions,
        circuit.graph().gateCount(),
        circuit.graph().depth(),
        component.area(),
        component.delay(),
        component.errors(),
        circuit.comments().stream().map(ComponentHeader::oneLine).toList());
  }

  /** Empty unless the file is of this format and as it was written, but for its line ends. */
  public static Optional<ComponentHeader> of(Source source) {
    if (formatOf(source) != FORMAT) {
      return Optional.empty();
    }
    List<String> lines = source.text(0, source.bytes().length).lines().toList();
    if (lines.size() < 2 || !lines.get(1).equals(checksum(lines.subList(2, lines.size())))) {
      return Optional.empty();
    }
    try {
      return Optional.of(parse(lines));
    } catch (IllegalArgumentException | BadInputException e) {
      throw source.error(1, "the header is damaged: " + e.getMessage());
    }
  }

  /** The format that a file's first line gives, or 0 if it is no file of a library. */
  public static int formatOf(Source source) {
    String start = source.text(0, Math.min(source.bytes().length, 2 * TITLE.length()));
    Matcher title = Pattern.compile(TITLE + "(\\d{1,9})").matcher(start);
    return title.lookingAt() ? Integer.parseInt(title.group(1)) : 0;
  }

  public Figure figure(Metric metric) {
    return Objects.requireNonNull(errors.get(metric));
  }

  /** Whether the figure of some metric of the Pareto set rests on a sample. */
  public boolean isEstimated() {
    return conditions.metrics.stream()
        .map(this::figure)
        .anyMatch(figure -> figure.low().compareTo(figure.high()) != 0);
  }

  /** The component with these figures, around the logic that was read below this header. */
  public Component component(Aig graph, Optional<Path> file) {
    var circuit =
        new ComponentCircuit(
            name,
            kind,
            graph,
            file,
            comments,
            Optional.of(figure(Metric.WCE).high().toBigInteger()));
    return new Component(circuit, area, delay, errors);
  }

  /** The whole file: this header, then the module. */
  public String above(String module) {
    List<String> lines = new ArrayList<>(lines());
    lines.add("");
    module.lines().forEach(lines::add);
    return TITLE + FORMAT + "\n" + checksum(lines) + "\n" + String.join("\n", lines) + "\n";
  }

  /** The figures and the source's comments, as comment lines of Verilog or C. */
  public List<String> lines() {
    var lines = new ArrayList<String>();
    lines.add("// name: " + name);
    lines.add("// kind: " + kind);
    lines.add("// source: " + source);
    lines.add("// cost: " + conditions.cost);
    lines.add("// inputs: " + conditions.inputs);
    lines.add(
        "// metrics: "
            + conditions.metrics.stream().map(Metric::word).collect(Collectors.joining(",")));
    lines.add("// gates: " + gates);
    lines.add("// depth: " + depth);
    lines.add("// area: " + plain(area));
    lines.add("// delay: " + plain(delay));
    for (Metric metric : Metric.values()) {
      lines.add("// " + metric.word() + ": " + spell(metric, figure(metric)));
    }
    if (!comments.isEmpty()) {
      lines.add("// The source's own header follows. Its figures were not used.");
      comments.forEach(comment -> lines.add(QUOTE + comment));
    }
    return lines;
  }

  private static ComponentHeader parse(List<String> lines) {
    var fields = new HashMap<String, String>();
    var comments = new ArrayList<String>();
    for (String line : lines.stream().takeWhile(each -> each.startsWith("//")).toList()) {
      Matcher field = FIELD.matcher(line);
      if (line.startsWith(QUOTE)) {
        comments.add(line.substring(QUOTE.length()));
      } else if (field.matches()) {
        fields.put(field.group(1), field.group(2));
      }
    }
    var errors = new EnumMap<Metric, Figure>(Metric.class);
    for (Metric metric : Metric.values()) {
      errors.put(metric, parseFigure(field(fields, metric.word())));
    }
    List<Metric> metrics =
        Arrays.stream(field(fields, "metrics").toUpperCase(Locale.ROOT).split(",", -1))
            .map(Metric::valueOf)
            .toList();
    return new ComponentHeader(
        field(fields, "name"),
        ComponentKind.parse(field(fields, "kind")),
        field(fields, "source"),
        new Conditions(field(fields, "cost"), field(fields, "inputs"), metrics),
        Integer.parseInt(field(fields, "gates")),
        Integer.parseInt(field(fields, "depth")),
        Double.parseDouble(field(fields, "area")),
        Double.parseDouble(field(fields, "delay")),
        errors,
        comments);
  }

  private static String field(Map<String, String> fields, String key) {
    return Optional.ofNullable(fields.get(key))
        .orElseThrow(() -> new IllegalArgumentException("it has no " + key));
  }

  private static Figure parseFigure(String text) {
    Matcher parts = FIGURE.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(Source.quote(text) + " is no figure");
    }
    var value = new BigDecimal(parts.group(1));
    boolean isRange = parts.group(2) != null;
    return new Figure(
        value,
        isRange ? new BigDecimal(parts.group(2)) : value,
        isRange ? new BigDecimal(parts.group(3)) : value,
        Figure.Basis.valueOf(parts.group(4).toUpperCase(Locale.ROOT)),
        Optional.empty());
  }

  private static String spell(Metric metric, Figure figure) {
    String range =
        figure.low().compareTo(figure.high()) == 0
            ? ""
            : ", from " + plain(metric, figure.low()) + " to " + plain(metric, figure.high());
    return "%s%s (%s)"
        .formatted(
            plain(metric, figure.value()), range, figure.basis().name().toLowerCase(Locale.ROOT));
  }

  /** A worst case in full, and any other figure with the digits of a {@code double}. */
  public static String plain(Metric metric, BigDecimal value) {
    return metric == Metric.WCE ? value.toBigInteger().toString() : plain(value.doubleValue());
  }

  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static String checksum(List<String> lines) {
    return CHECKSUM + digest(String.join("\n", lines));
  }

  /** Eight hexadecimal digits that tell one text from another. */
  public static String digest(String text) {
    var sum = new CRC32();
    sum.update(text.getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  /**
   * Text that stays one comment line. C would join the next line to one that ends in a backslash,
   * or in the trigraph for it. The replacement character would make a reader guess at Latin-1.
   */
  private static String oneLine(String text) {
    String line = text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFD}]", " ").stripTrailing();
    return line.endsWith("\\") || line.endsWith("??/") ? line + " ." : line;
  }
}
