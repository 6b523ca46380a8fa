package dev.gatesmith.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.corpus.network.NetworkType;
import dev.gatesmith.corpus.sample.CellTarget;
import dev.gatesmith.corpus.sample.CorpusDesign;
import dev.gatesmith.corpus.sample.SampleOptions;
import dev.gatesmith.model.checkpoint.Json;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * The content of {@code corpus.json}: all that decides a corpus's bytes, and no path or time.
 *
 * @param library a digest of the library's text, or empty
 * @param conditions how the library is read and its netlists are timed, as JSON
 * @param designs a digest of each design's logic and port names, by the design's name
 * @param test the designs of the test split
 */
record Manifest(
    int format,
    long seed,
    int recipes,
    int length,
    List<String> networks,
    int lut,
    String library,
    Map<String, String> conditions,
    boolean probabilities,
    boolean gzip,
    Map<String, String> designs,
    List<String> test) {
  static final int FORMAT = 1;

  static Manifest of(List<CorpusDesign> designs, CorpusJob.Options options) {
    SampleOptions sample = options.sample();
    var digests = new TreeMap<String, String>();
    designs.forEach(design -> digests.put(design.name(), digest(design)));
    CellTarget cells = sample.cells();
    var conditions = new TreeMap<String, String>();
    if (cells != null) {
      Json.tree(cells.conditions()).properties().stream()
          .filter(entry -> !entry.getValue().isNull())
          .forEach(entry -> conditions.put(entry.getKey(), textOf(entry.getValue())));
    }
    return new Manifest(
        FORMAT,
        sample.seed(),
        options.recipes(),
        options.length(),
        sample.networks().stream().map(NetworkType::word).toList(),
        sample.lutInputs(),
        cells == null ? "" : digest(cells.files().stream().map(CellTarget.Text::bytes).toList()),
        conditions,
        sample.probabilities(),
        sample.gzip(),
        digests,
        testSplit(new ArrayList<>(digests.keySet()), options.testShare(), sample.seed()));
  }

  static Manifest read(Path file) {
    JsonNode format = Json.read(file, JsonNode.class).path("format");
    if (format.isInt() && format.asInt() != FORMAT) {
      throw BadInputException.in(
          file, "has format " + format + ", and this release knows only format " + FORMAT);
    }
    return Json.read(file, Manifest.class);
  }

  /** Refuses to go on with a corpus that another job began. Only more recipes may be asked for. */
  void requireContinues(Manifest stored, Path file) {
    JsonNode before = Json.tree(stored);
    for (Map.Entry<String, JsonNode> entry : Json.tree(this).properties()) {
      String key = entry.getKey();
      if (!key.equals("recipes") && !Json.isSame(entry.getValue(), before.get(key))) {
        throw BadInputException.at(
            file,
            Json.lineOfKey(file, key),
            "this run differs in \"" + key + "\"; repeat the first command, or use another folder");
      }
    }
    if (recipes < stored.recipes) {
      throw BadInputException.in(
          file, "the corpus has " + stored.recipes + " recipes; ask for as many or more");
    }
  }

  /** With two designs or more, and a share that is neither 0 nor 1, each split gets a design. */
  private static List<String> testSplit(List<String> names, double share, long seed) {
    int count = (int) Math.round(share * names.size());
    if (share > 0 && share < 1 && names.size() > 1) {
      count = Math.max(1, Math.min(count, names.size() - 1));
    }
    Collections.shuffle(names, new Random(new SplittableRandom(seed).nextLong()));
    return names.stream().limit(count).sorted().toList();
  }

  private static String textOf(JsonNode value) {
    return value.isTextual() ? value.asText() : value.toString();
  }

  private static String digest(CorpusDesign design) {
    Aig logic = design.logic();
    var literals =
        ByteBuffer.allocate(Integer.BYTES * (2 * logic.gateCount() + logic.outputCount()));
    for (int gate = logic.firstGate(); gate < logic.nodeCount(); gate++) {
      literals.putInt(logic.fanin0(gate)).putInt(logic.fanin1(gate));
    }
    for (int output = 0; output < logic.outputCount(); output++) {
      literals.putInt(logic.output(output));
    }
    byte[] names = Json.write(List.of(design.inputs(), design.outputs())).getBytes(UTF_8);
    return digest(List.of(names, literals.array()));
  }

  private static String digest(List<byte[]> parts) {
    try {
      var digest = MessageDigest.getInstance("SHA-256");
      parts.forEach(digest::update);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
