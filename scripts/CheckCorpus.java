import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Checks a corpus with ABC and the JDK alone, and exits with status 1 if it has a fault.
 *
 * <pre>java scripts/CheckCorpus.java CORPUS SOURCES [LIBRARY]</pre>
 *
 * <p>SOURCES holds each design as NAME.aig, in binary AIGER without latches. LIBRARY is the
 * corpus's Liberty or genlib file, not compressed. A copy of a file that was checked is only
 * compared with that file.
 */
public final class CheckCorpus {
  /** Each holds 64 patterns. */
  private static final int WORDS = 16;

  /** A cell's name and area, in genlib or in Liberty. */
  private static final Pattern AREA =
      Pattern.compile(
          "(?s)\\b(?:GATE\\s+|cell\\s*\\(\\s*\"?)(\\w+)(?:\\s+|.*?\\barea\\s*:\\s*\"?)([0-9.]+)");

  private static final String PRIMARY = "AND2 NAND2 OR2 NOR2 XOR2 XNOR2";
  private static final Map<String, String> GATES =
      Map.of(
          "aig", "AND2",
          "oig", "OR2",
          "xag", "AND2 XOR2",
          "mig", "MAJ3",
          "primary", PRIMARY,
          "gtg", PRIMARY + " NAND3 NOR3 MUX21 NMUX21 AOI21 OAI21");

  /** The last byte of a gate's {@code func}, under each order of its fanins. */
  private static final Map<String, String> TABLES =
      Map.ofEntries(
          Map.entry("CONST0", "00"), Map.entry("CONST1", "ff"), Map.entry("INV", "55"),
          Map.entry("AND2", "88"), Map.entry("NAND2", "77"), Map.entry("OR2", "ee"),
          Map.entry("NOR2", "11"), Map.entry("XOR2", "66"), Map.entry("XNOR2", "99"),
          Map.entry("MAJ3", "e8"), Map.entry("NAND3", "7f"), Map.entry("NOR3", "01"),
          Map.entry("AOI21", "07 13 15"), Map.entry("OAI21", "1f 37 57"),
          Map.entry("MUX21", "ca ac e2 b8 e4 d8"), Map.entry("NMUX21", "35 53 1d 47 1b 27"));

  private static final class Node {
    String type = "";
    String func = "";
    int[] fanins = {};
  }

  /** What a GraphML file holds, with inverters of generic gates apart. */
  private record Counts(int gates, int inverters, int depth, Map<String, Integer> types) {}

  private record Proof(Path file, Path reference) {}

  private final List<String> faults = new ArrayList<>();
  private final Map<String, Integer> totals = new TreeMap<>();
  private final List<Proof> proofs = new ArrayList<>();
  private final Map<Long, List<Path>> checkedBySize = new HashMap<>();
  private final Map<Path, Counts> counted = new HashMap<>();
  private final Map<String, Double> areas = new HashMap<>();
  private long[][] inputs;
  private long[][] outputs;

  public static void main(String[] args) throws Exception {
    Path corpus = Path.of(args[0]).toAbsolutePath();
    var check = new CheckCorpus();
    if (args.length > 2) {
      AREA.matcher(Files.readString(Path.of(args[2]), StandardCharsets.ISO_8859_1))
          .results()
          .forEach(cell -> check.areas.put(cell.group(1), Double.parseDouble(cell.group(2))));
    }
    List<String> lines = Files.readAllLines(corpus.resolve("index.csv"));
    String[] header = lines.get(0).split(",");
    var designs = new TreeMap<String, List<Map<String, String>>>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", header.length);
      var row = new HashMap<String, String>();
      for (int i = 0; i < header.length; i++) {
        row.put(header[i], cells[i]);
      }
      designs.computeIfAbsent(row.get("design"), name -> new ArrayList<>()).add(row);
    }
    for (var design : designs.entrySet()) {
      Path source = Path.of(args[1], design.getKey() + ".aig").toAbsolutePath();
      check.design(corpus.resolve(design.getKey()), source, design.getValue());
      check.prove(args.length > 2 ? args[2] : "");
    }
    try (Stream<Path> all = Files.walk(corpus)) {
      long present = all.filter(f -> f.toString().matches(".*\\.(v|aig|graphml(\\.gz)?)"))
          .filter(Files::isRegularFile).count();
      long checked = check.totals.values().stream().mapToInt(Integer::intValue).sum();
      check.require(present == checked, corpus, "has circuits that the index does not list");
    }
    check.faults.forEach(System.out::println);
    System.out.println(check.totals + ", " + check.faults.size() + " faults");
    System.exit(check.faults.isEmpty() ? 0 : 1);
  }

  /** A recipe's first AIGER file is proved against the source, and its other files against that. */
  private void design(Path folder, Path source, List<Map<String, String>> rows) throws Exception {
    simulateAiger(source);
    checkedBySize.clear();
    for (String name : List.of("raw.v", "raw.gtech.v", "raw.gtech.aig", "raw.gtech.aig.v")) {
      queue(folder.resolve(name), source);
    }
    requireGates(folder, graph(folder + "/raw.gtech"), "gtg");
    requireGates(folder, graph(folder + "/raw.gtech.aig"), "aig");
    var references = new HashMap<String, Path>();
    for (Map<String, String> row : rows) {
      String stem = folder + "/" + row.get("network") + "/recipe_" + row.get("recipe");
      Path aiger = Path.of(stem + ".logic.aig");
      queue(aiger, references.getOrDefault(row.get("recipe"), source));
      Path reference = references.computeIfAbsent(row.get("recipe"), recipe -> aiger);
      queue(Path.of(stem + ".logic.v"), reference);
      Counts logic = recount(stem + ".logic", row.get("gates"), row.get("depth"));
      requireGates(aiger, logic, row.get("network"));
      require(row.get("inverters").equals("" + logic.inverters), stem, "wrong inverter count");
      if (!row.get("luts").isEmpty()) {
        queue(Path.of(stem + ".fpga.v"), reference);
        recount(stem + ".fpga", row.get("luts"), row.get("lut_depth"));
      }
      if (!row.get("cells").isEmpty()) {
        queue(Path.of(stem + ".asic.v"), reference);
        double area = 0;
        Counts cells = recount(stem + ".asic", row.get("cells"), json(stem + ".asic", "depth"));
        for (var type : cells.types.entrySet()) {
          area += type.getValue() * areas.getOrDefault(type.getKey(), 0.0);
        }
        require(Math.abs(area - Double.parseDouble(row.get("area"))) < 0.01, stem, "area " + area);
        require(row.get("area").equals(json(stem + ".asic", "area")), stem, "two areas");
        String arrival = json(stem + ".asic.timing", "arrive_time");
        require(row.get("delay").equals(arrival), stem, "two delays");
      }
    }
  }

  private Counts recount(String stem, String gates, String depth) throws Exception {
    Counts counts = graph(stem);
    String found = counts.gates + " " + counts.depth;
    require(found.equals(gates + " " + depth), stem, "gates and depth are " + found);
    require(found.equals(json(stem, "gates") + " " + json(stem, "depth")), stem, "wrong JSON");
    return counts;
  }

  private void requireGates(Path file, Counts counts, String network) {
    var allowed = List.of((GATES.get(network) + " INV CONST0 CONST1").split(" "));
    for (String type : counts.types.keySet()) {
      require(allowed.contains(type.replace("GTECH_", "")), file, network + " has a " + type);
    }
  }

  private static String json(String stem, String key) throws IOException {
    String text = Files.readString(Path.of(stem + ".qor.json"));
    Matcher value = Pattern.compile("\"" + key + "\":([-0-9.]+)").matcher(text);
    return value.find() ? value.group(1) : "missing";
  }

  /** The first file of this design with the same bytes. */
  private Path original(Path file, String kind) throws IOException {
    List<Path> alike = checkedBySize.computeIfAbsent(Files.size(file), size -> new ArrayList<>());
    for (Path other : alike) {
      if (Files.mismatch(file, other) < 0) {
        totals.merge("copies of files " + kind, 1, Integer::sum);
        return other;
      }
    }
    alike.add(file);
    totals.merge(kind, 1, Integer::sum);
    return file;
  }

  private void queue(Path file, Path reference) throws IOException {
    if (original(file, "proved").equals(file)) {
      proofs.add(new Proof(file, reference));
    }
  }

  private void prove(String library) throws Exception {
    var script = new StringBuilder();
    if (!library.isEmpty()) {
      script.append(library.endsWith(".genlib") ? "read_genlib" : "read_lib");
      script.append(" \"" + library + "\"\n");
    }
    for (Proof proof : proofs) {
      boolean isMapped = proof.file.toString().endsWith(".asic.v");
      script.append("echo NEXT_FILE\nread " + (isMapped ? "-m \"" : "\"") + proof.file);
      script.append("\"\nstrash; &get; &cec \"" + proof.reference + "\"\n");
    }
    Path file = Files.writeString(Files.createTempFile("corpus", ".abc"), script);
    Process abc =
        new ProcessBuilder("berkeley-abc", "-s", "-f", file.toString())
            .redirectErrorStream(true)
            .start();
    abc.getOutputStream().close();
    String log = new String(abc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    abc.waitFor();
    Files.delete(file);
    String[] answers = log.split("NEXT_FILE");
    for (int i = 0; i < Math.min(proofs.size(), answers.length); i++) {
      Proof proof = proofs.get(i);
      String answer = i + 1 < answers.length ? answers[i + 1] : "ABC stopped before it";
      require(answer.contains("Networks are equivalent"), proof.file, answer.strip());
    }
    proofs.clear();
  }

  private void simulateAiger(Path file) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      String[] header = line(in).split(" ");
      if (!header[0].equals("aig") || !header[3].equals("0")) {
        throw new IOException(file + " is not binary AIGER without latches");
      }
      long[][] values = new long[Integer.parseInt(header[1]) + 1][WORDS];
      inputs = Arrays.copyOfRange(values, 1, Integer.parseInt(header[2]) + 1);
      var random = new Random(1);
      Arrays.stream(inputs).forEach(words -> Arrays.setAll(words, word -> random.nextLong()));
      int[] literals = new int[Integer.parseInt(header[4])];
      for (int i = 0; i < literals.length; i++) {
        literals[i] = Integer.parseInt(line(in));
      }
      for (int gate = inputs.length + 1; gate < values.length; gate++) {
        int first = 2 * gate - delta(in);
        long[] a = value(values, first);
        long[] b = value(values, first - delta(in));
        Arrays.setAll(values[gate], word -> a[word] & b[word]);
      }
      outputs = Arrays.stream(literals).mapToObj(l -> value(values, l)).toArray(long[][]::new);
    }
  }

  private static long[] value(long[][] values, int literal) {
    return Arrays.stream(values[literal / 2]).map(word -> literal % 2 == 0 ? word : ~word).toArray();
  }

  private static String line(InputStream in) throws IOException {
    var text = new StringBuilder();
    for (int c = in.read(); c != '\n' && c >= 0; c = in.read()) {
      text.append((char) c);
    }
    return text.toString();
  }

  private static int delta(InputStream in) throws IOException {
    int next = in.read();
    return next < 128 ? next : next - 128 + 128 * delta(in);
  }

  private Counts graph(String stem) throws IOException, XMLStreamException {
    Path plain = Path.of(stem + ".graphml");
    Path file = original(Files.exists(plain) ? plain : Path.of(plain + ".gz"), "simulated");
    if (!counted.containsKey(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        List<Node> nodes = parse(file.toString().endsWith(".gz") ? new GZIPInputStream(in) : in);
        counted.put(file, simulate(nodes, file));
      }
    }
    return counted.get(file);
  }

  /** Each node's fanins come in the order of the nodes, as NetworkX gives them. */
  private static List<Node> parse(InputStream in) throws XMLStreamException {
    XMLStreamReader xml = XMLInputFactory.newInstance().createXMLStreamReader(in);
    var nodes = new ArrayList<Node>();
    var positions = new HashMap<String, Integer>();
    var keys = new HashMap<String, String>();
    while (xml.hasNext()) {
      switch (xml.next() == XMLStreamReader.START_ELEMENT ? xml.getLocalName() : "") {
        case "key" ->
            keys.put(xml.getAttributeValue(null, "id"), xml.getAttributeValue(null, "attr.name"));
        case "node" -> {
          positions.put(xml.getAttributeValue(null, "id"), nodes.size());
          nodes.add(new Node());
        }
        case "data" -> {
          Node node = nodes.get(nodes.size() - 1);
          String key = keys.get(xml.getAttributeValue(null, "key"));
          node.type = key.equals("type") ? xml.getElementText() : node.type;
          node.func = key.equals("func") ? xml.getElementText() : node.func;
        }
        case "edge" -> {
          Node target = nodes.get(positions.get(xml.getAttributeValue(null, "target")));
          target.fanins = Arrays.copyOf(target.fanins, target.fanins.length + 1);
          target.fanins[target.fanins.length - 1] =
              positions.get(xml.getAttributeValue(null, "source"));
          Arrays.sort(target.fanins);
        }
        default -> {}
      }
    }
    return nodes;
  }

  private Counts simulate(List<Node> nodes, Path file) {
    long[][] values = new long[nodes.size()][];
    int[] levels = new int[nodes.size()];
    var tables = new HashMap<String, BigInteger>();
    var types = new HashMap<String, Integer>();
    var found = new ArrayList<long[]>();
    int inputCount = 0;
    int gates = 0;
    for (int i = 0; i < values.length; i++) {
      Node node = nodes.get(i);
      for (int fanin : node.fanins) {
        levels[i] = Math.max(levels[i], levels[fanin]);
      }
      if (node.type.equals("GTECH_PI")) {
        values[i] = inputs[inputCount++];
      } else if (node.type.equals("GTECH_PO")) {
        found.add(values[node.fanins[0]]);
      } else {
        BigInteger table = tables.computeIfAbsent(node.type + node.func, key -> table(node, file));
        values[i] = select(table, 0, node.fanins.length, node.fanins, values);
        types.merge(node.type, 1, Integer::sum);
        boolean isFree = node.type.equals("GTECH_INV") || node.type.startsWith("GTECH_CONST");
        gates += isFree ? 0 : 1;
        levels[i] += isFree || node.fanins.length == 0 ? 0 : 1;
      }
    }
    require(
        inputCount == inputs.length && Arrays.deepEquals(found.toArray(), outputs),
        file,
        "differs from its source");
    int depth = Arrays.stream(levels).max().orElse(0);
    return new Counts(gates, types.getOrDefault("GTECH_INV", 0), depth, types);
  }

  private BigInteger table(Node node, Path file) {
    if (node.type.startsWith("GTECH_")) {
      String expected = TABLES.get(node.type.substring("GTECH_".length()));
      require(
          Stream.of(expected.split(" ")).anyMatch(end -> node.func.equals("64'h" + end.repeat(8))),
          file,
          node.type + " has the function " + node.func);
    }
    return new BigInteger(node.func.substring(node.func.indexOf('h') + 1), 16);
  }

  /** Shannon expansion of the part of a table that starts at a row and has that many variables. */
  private static long[] select(BigInteger table, int row, int count, int[] fanins, long[][] values) {
    long[] result = new long[WORDS];
    if (count == 0) {
      Arrays.fill(result, table.testBit(row) ? -1 : 0);
      return result;
    }
    long[] variable = values[fanins[count - 1]];
    long[] low = select(table, row, count - 1, fanins, values);
    long[] high = select(table, row + (1 << (count - 1)), count - 1, fanins, values);
    for (int word = 0; word < WORDS; word++) {
      result[word] = (variable[word] & high[word]) | (~variable[word] & low[word]);
    }
    return result;
  }

  private void require(boolean holds, Object file, String fault) {
    if (!holds) {
      faults.add(file + ": " + fault);
    }
  }
}
