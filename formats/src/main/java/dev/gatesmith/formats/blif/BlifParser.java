package dev.gatesmith.formats.blif;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.BuiltInCell;
import dev.gatesmith.formats.nets.LinkOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses the models of one BLIF file, without linking them. */
final class BlifParser {
  private static final String NOT_KEPT = "cell names, attributes and parameters are not kept";
  private static final Set<String> TIMING =
      Set.of(
          """
          .area .delay .wire_load_slope .wire .input_arrival .default_input_arrival
          .output_required .default_output_required .input_drive .default_input_drive
          .max_input_load .default_max_input_load .output_load .default_output_load
          .cycle .clock_event .and_gate_delay .input_required .output_arrival"""
              .split("\\s", -1));

  private final Source source;
  private final String defaultName;
  private final LinkOptions linking;
  private final Lines lines;
  private final CoverReader covers;
  private final Map<String, BlifModel> models = new LinkedHashMap<>();
  private boolean more;

  /** The last instance, to which {@code .param} and {@code .cname} lines apply. */
  private BlifModel.@Nullable Use lastUse;

  /** {@code defaultName} is for a model that has no name of its own. */
  BlifParser(Source source, String defaultName, LinkOptions linking) {
    this.defaultName = defaultName;
    this.source = source;
    this.linking = linking;
    lines = new Lines(source, "");
    covers = new CoverReader(source, lines);
  }

  Map<String, BlifModel> parse() {
    more = lines.next();
    if (!more) {
      throw lines.error("the file is empty but for comments");
    }
    while (more) {
      if (!lines.is(0, ".model") && !models.isEmpty()) {
        throw lines.expected(".model after .end");
      }
      boolean named = lines.is(0, ".model") && lines.count() > 1;
      var model =
          new BlifModel(
              named ? String.join(" ", lines.words(1)) : defaultName, lines.line(), source);
      if (models.putIfAbsent(model.name, model) != null) {
        throw lines.error("model " + Source.quote(model.name) + " is defined twice");
      }
      if (lines.is(0, ".model")) {
        more = lines.next();
      }
      readBody(model);
    }
    return models;
  }

  private void readBody(BlifModel model) {
    BlifModel target = model;
    while (more && !isEnd() && !lines.is(0, ".model")) {
      target.graph.setLine(lines.line());
      if (lines.is(0, ".names")) {
        lastUse = null;
        more = covers.read(target);
        continue;
      }
      if (lines.is(0, ".exdc")) {
        source.note("the don't-cares under .exdc are not used: the function is kept exactly");
        target = new BlifModel(model.name, lines.line(), source);
      } else {
        readCommand(target);
      }
      more = lines.next();
    }
    if (more && isEnd()) {
      // Some writers end the don't-care network and then the model.
      do {
        more = lines.next();
      } while (more && isEnd());
    } else if (!more) {
      if (model.outputs.isEmpty() && (model.declaresPorts || model.nets.wires().isEmpty())) {
        throw lines.error("the file is cut short: it has no outputs and no .end");
      }
      source.note("there is no .end, which BLIF allows; check that the file is not cut short");
    }
  }

  private boolean isEnd() {
    return lines.is(0, ".end");
  }

  private void readCommand(BlifModel model) {
    String command = lines.word(0);
    lastUse = command.equals(".latch") ? null : lastUse;
    switch (command) {
      case ".inputs", ".outputs", ".clock" -> readPorts(command, model);
      case ".latch" -> LatchSyntax.read(lines, model);
      case ".subckt", ".gate" -> readInstance(model, command.equals(".gate"));
      case ".param" -> readParameter();
      case ".conn", ".barbuf" -> {
        if (lines.count() != 3) {
          throw lines.expected(command + " FROM TO");
        }
        int from = model.fanin(lines, 1);
        model.graph.drive(model.nets.wire(lines, 2), from);
      }
      case ".blackbox" -> model.blackBox = true;
      case ".cname" -> readName();
      case ".attr", ".attrib" -> source.note(NOT_KEPT);
      case ".search" -> throw lines.error(".search is not followed: give that file with --with");
      case ".mlatch", ".start_kiss" ->
          throw lines.error(command + " is not supported: write the state as .latch lines");
      default -> {
        if (!TIMING.contains(command)) {
          throw lines.expected("a BLIF command");
        }
        source.note("timing directives are not used or kept");
      }
    }
  }

  private void readPorts(String command, BlifModel model) {
    model.declaresPorts |= !command.equals(".clock");
    for (int word = 1; word < lines.count(); word++) {
      int wire = model.nets.wire(lines, word);
      switch (command) {
        case ".inputs" -> model.addInput(wire);
        case ".outputs" -> model.outputs.add(wire);
        default -> model.clocks.add(wire);
      }
    }
  }

  /** A model may be defined later, and a LUT's table follows it, so both wait to be linked. */
  private void readInstance(BlifModel model, boolean isGate) {
    BlifModel.Use use = readUse(model);
    lastUse = use;
    Optional<BuiltInCell> builtIn =
        isGate || use.model().startsWith("$") ? linking.builtInCell(use.model()) : Optional.empty();
    boolean isKept = linking.keptCells().apply(use.model()).isPresent() || use.pins().isEmpty();
    if (builtIn.isPresent()) {
      model.addBuiltIn(use, builtIn.get());
    } else if (isGate && !use.model().equals(BuiltInCell.LUT) && !isKept) {
      model.addCell(use, linking.cell(use.model(), source, use.line()));
    } else {
      model.uses.add(use);
    }
  }

  private void readName() {
    if (lastUse != null && lines.count() == 2) {
      lastUse.parameters().putIfAbsent(BlifModel.NAME, lines.word(1));
    }
    if (lastUse == null || lastUse.model().startsWith("$")) {
      source.note(NOT_KEPT);
    }
  }

  private void readParameter() {
    if (lastUse != null && lastUse.model().equals(BuiltInCell.LUT) && lines.count() == 3) {
      lastUse.parameters().put(lines.word(1), lines.word(2));
    } else {
      source.note(NOT_KEPT);
    }
  }

  private BlifModel.Use readUse(BlifModel model) {
    if (lines.count() < 2) {
      throw lines.expected("the name of a model or cell");
    }
    var pins = new ArrayList<String>();
    var wires = new IntList();
    byte[] bytes = source.bytes();
    for (int word = 2; word < lines.count(); word++) {
      int start = lines.start(word);
      int equals = start;
      while (equals < lines.end(word) && bytes[equals] != '=') {
        equals++;
      }
      if (equals == start || equals == lines.end(word)) {
        throw lines.error("expected PIN=NET, found " + Source.quote(lines.word(word)));
      }
      if (equals + 1 < lines.end(word)) {
        pins.add(source.text(start, equals));
        wires.add(model.nets.wire(equals + 1, lines.end(word)));
      }
    }
    return new BlifModel.Use(lines.word(1), pins, wires, new HashMap<>(0), lines.line());
  }
}
