package dev.gatesmith.corpus.sample;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import java.io.Serializable;
import java.util.List;

/**
 * A combinational design in a form that can be sent to another machine.
 *
 * @param name of its folder and its Verilog module
 */
public record CorpusDesign(String name, Aig logic, List<String> inputs, List<String> outputs)
    implements Serializable {
  private static final int MAX_NAME_LENGTH = 60;

  public CorpusDesign {
    inputs = List.copyOf(inputs);
    outputs = List.copyOf(outputs);
  }

  /** Names a design after its file, and makes a port of each pin of a latch or a black box. */
  public static CorpusDesign of(String file, Design design) {
    return new CorpusDesign(
        nameOf(file), design.logic(), design.logicInputNames(), design.logicOutputNames());
  }

  /** The file's name without its extensions, and with nothing that a path or a CSV must escape. */
  private static String nameOf(String file) {
    String stem = file.replaceAll("(?s)^.*[/\\\\]", "").replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
    String plain = stem.replaceAll("[^\\p{L}\\p{N}_.-]|^[.-]|\\.$", "_");
    int length = Math.min(plain.codePointCount(0, plain.length()), MAX_NAME_LENGTH);
    return length == 0 ? "_" : plain.substring(0, plain.offsetByCodePoints(0, length));
  }

  Design toDesign() {
    return new Design(name, logic, Boundary.combinational(inputs, outputs));
  }
}
