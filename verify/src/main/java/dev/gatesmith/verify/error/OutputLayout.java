package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How a circuit's outputs are read.
 *
 * @param compared how many outputs, from the first, count for the error rate and Hamming distance
 * @param words at least one; no two share an output
 */
public record OutputLayout(int compared, List<Word> words) {
  private static final Pattern BUS_BIT = Pattern.compile("(.+?)(?:\\[(\\d{1,9})]|_?(\\d{1,9})_?)");
  private static final Pattern POSITIONS = Pattern.compile("(\\d{1,9})(?:[:-](\\d{1,9}))?");

  public OutputLayout {
    words = List.copyOf(words);
  }

  /** All of these outputs as one number, whose lowest bit is the first. */
  public static OutputLayout whole(int outputs, boolean signed) {
    return new OutputLayout(outputs, List.of(new Word("outputs", range(0, outputs - 1), signed)));
  }

  /**
   * Finds words among a design's primary outputs.
   *
   * @param words each is a bus, an output, or positions like {@code 0:7}; none stands for all
   */
  public static OutputLayout of(String file, Design design, List<String> words, boolean signed) {
    if (design.outputCount() == 0) {
      throw BadInputException.in(file, "has no outputs, and so no error to measure");
    }
    if (words.isEmpty()) {
      return whole(design.outputCount(), signed);
    }
    Map<String, List<Integer>> buses = buses(design);
    var found = new ArrayList<Word>();
    var owners = new HashMap<Integer, String>();
    for (String name : words) {
      List<Integer> outputs = find(file, design, buses, name);
      for (int output : outputs) {
        String rival = owners.put(output, name);
        if (rival != null) {
          throw BadInputException.in(
              file,
              "the words %s and %s share output %s"
                  .formatted(Source.quote(rival), Source.quote(name), output));
        }
      }
      found.add(new Word(name, outputs, signed));
    }
    return new OutputLayout(design.outputCount(), found);
  }

  /** The outputs of a graph that are in no word, the latches' next states among them. */
  public int[] outsideWords(Aig graph) {
    var inside = new BitSet();
    words.forEach(word -> word.outputs().forEach(inside::set));
    return IntStream.range(0, graph.outputCount()).filter(output -> !inside.get(output)).toArray();
  }

  /** The output buses by name, each lowest bit first. */
  private static Map<String, List<Integer>> buses(Design design) {
    var buses = new LinkedHashMap<String, List<Integer>>();
    int next = 0;
    for (Port port : design.boundary().ports()) {
      if (port.output()) {
        if (port.bus()) {
          buses.put(port.name(), range(next, next + port.width() - 1));
        }
        next += port.width();
      }
    }
    var named = new LinkedHashMap<String, Map<Integer, Integer>>();
    for (int output = 0; output < design.outputCount(); output++) {
      Matcher bit = BUS_BIT.matcher(design.boundary().outputs().get(output));
      if (bit.matches()) {
        int index = Integer.parseInt(bit.group(bit.group(2) != null ? 2 : 3));
        named.computeIfAbsent(bit.group(1), name -> new TreeMap<>()).put(index, output);
      }
    }
    named.forEach((name, bits) -> buses.putIfAbsent(name, List.copyOf(bits.values())));
    return buses;
  }

  private static List<Integer> find(
      String file, Design design, Map<String, List<Integer>> buses, String name) {
    int single = name.isEmpty() ? -1 : design.boundary().outputs().indexOf(name);
    List<Integer> named = single >= 0 ? List.of(single) : buses.get(name);
    if (named != null) {
      return named;
    }
    int last = design.outputCount() - 1;
    Matcher positions = POSITIONS.matcher(name);
    if (!positions.matches()) {
      String known =
          buses.isEmpty()
              ? "it has no output buses"
              : "its buses are " + Source.abridge(List.copyOf(buses.keySet()), ", ");
      throw BadInputException.in(
          file,
          "no output is called %s; %s, and a word may be given by positions, like 0:%s"
              .formatted(Source.quote(name), known, last));
    }
    int from = Integer.parseInt(positions.group(1));
    int to = positions.group(2) == null ? from : Integer.parseInt(positions.group(2));
    if (Math.max(from, to) > last) {
      throw BadInputException.in(
          file, "the word " + Source.quote(name) + " is past the last output, which is " + last);
    }
    return range(Math.min(from, to), Math.max(from, to));
  }

  private static List<Integer> range(int first, int last) {
    return IntStream.rangeClosed(first, last).boxed().toList();
  }
}
