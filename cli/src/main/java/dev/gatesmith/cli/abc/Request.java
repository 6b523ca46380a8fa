package dev.gatesmith.cli.abc;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.Library;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.api.MapOptions.Objective;
import dev.gatesmith.api.TimingOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a script has asked for so far. Its last mapping command decides the kind of netlist. */
final class Request {
  /**
   * What to map to.
   *
   * @param objective the script's, which the user's settings override
   * @param notes for the log, on the library and the constraint file
   */
  record Target(MapOptions options, Objective objective, List<String> notes) {}

  private final List<Path> libraryFiles = new ArrayList<>();
  private final List<String> dontUse = new ArrayList<>();
  private final Set<String> replaced = new LinkedHashSet<>();
  private final Map<Role, Set<String>> notHonoured = new EnumMap<>(Role.class);
  private @Nullable Circuit circuit;
  private @Nullable LutFile lutFile;
  private @Nullable BoxFile boxFile;
  private @Nullable Instruction mapper;
  private @Nullable Path constraintFile;
  private OptionalDouble sizingTarget = OptionalDouble.empty();
  private boolean sizesWithWireLoad;

  boolean hasCircuit() {
    return circuit != null;
  }

  void readCircuit(Instruction read) {
    circuit = Gatesmith.read(read.file());
  }

  void addLibrary(Instruction read) {
    libraryFiles.add(read.file());
    dontUse.addAll(read.values('X'));
    read.arguments().stream()
        .filter(word -> word.matches("-[A-WYZ]"))
        .forEach(flag -> passOver(Role.LIBRARY_SETTINGS, read.name() + " " + flag));
  }

  void readConstraints(Instruction read) {
    constraintFile = read.file();
    passOver(Role.CONSTRAINTS, read.name());
  }

  void readLutFile(Instruction read) {
    lutFile = LutFile.read(read.file());
  }

  void readBoxFile(Instruction read) {
    boxFile = BoxFile.read(read.file());
  }

  LutFile lutFile(Instruction user) {
    if (lutFile == null) {
      throw user.refusal("there is no LUT library: read_lut must come first");
    }
    return lutFile;
  }

  BoxFile boxFile(Instruction user) {
    if (boxFile == null) {
      throw user.refusal("the logic has boxes, so read_box must come first");
    }
    return boxFile;
  }

  /** The last mapping command, which must ask for LUTs if XAIGER is to be written. */
  Instruction lutMapper(Instruction write) {
    if (mapper == null) {
      throw write.refusal("the script has not mapped to LUTs: &if must come first");
    }
    if (!wantsLuts()) {
      throw write.refusal(
          "Gatesmith maps logic with boxes only to LUTs, and so does not serve abc_new;"
              + " use the abc pass for cells");
    }
    return mapper;
  }

  /** Takes note of a command that would have changed or shown the circuit. */
  void add(Instruction instruction) {
    Role role = Role.of(instruction);
    if (role.isReplaced()) {
      replaced.add(instruction.name());
    } else {
      passOver(role, instruction.name());
    }
    if (role == Role.CELL_MAPPING || role == Role.LUT_MAPPING) {
      mapper = instruction;
    } else if (role == Role.SIZING) {
      addSizing(instruction);
    }
  }

  /** To ABC a target of 0 is none, and {@code -c} asks for the library's wire-load model. */
  private void addSizing(Instruction sizing) {
    if (sizing.number('D').orElse(0) > 0) {
      sizingTarget = sizing.number('D');
    }
    sizesWithWireLoad |= sizing.has('c');
    sizing.arguments().stream()
        .filter(word -> sizing.name().contains("buff") && word.matches("-[A-Z]"))
        .forEach(flag -> passOver(Role.BUFFER_SETTINGS, sizing.name() + " " + flag));
  }

  Circuit circuit(Instruction write) {
    if (circuit == null) {
      throw write.refusal("no circuit has been read");
    }
    return circuit;
  }

  /** Cells or LUTs, with the script's conditions and delay target. */
  Target target(Instruction write, Libraries libraries) {
    if (wantsLuts()) {
      return target(MapOptions.luts(lutInputs(write)), Objective.DELAY, List.of());
    }
    if (libraryFiles.isEmpty()) {
      throw write.refusal("there is nothing to map to: read_lib or read_library must come first");
    }
    Library library = libraries.read(libraryFiles, dontUse);
    if (!library.timesUnderLoad()) {
      return target(MapOptions.cells(library), Objective.DELAY, library.notes());
    }
    ConstraintFile constraints =
        constraintFile == null ? ConstraintFile.NONE : ConstraintFile.read(constraintFile, library);
    TimingOptions conditions = constraints.conditions();
    if (sizesWithWireLoad) {
      conditions = library.defaultWireLoad().map(conditions::withWireLoad).orElse(conditions);
    }
    var notes = new ArrayList<>(library.notes());
    constraints.warnings().forEach(warning -> notes.add("warning: " + warning));
    // ABC maps with the smallest cell of each function, so its least delay is no request for the
    // strongest cells.
    return target(MapOptions.cells(library).withTiming(conditions), Objective.BALANCED, notes);
  }

  private Target target(MapOptions options, Objective usual, List<String> notes) {
    if (delayTarget().isPresent()) {
      return new Target(
          options.withRequiredTime(delayTarget().getAsDouble()), Objective.AREA, notes);
    }
    if (relaxation() > 0) {
      return new Target(options.withRelaxation(relaxation()), Objective.AREA, notes);
    }
    return new Target(options, mapsForArea() ? Objective.AREA : usual, notes);
  }

  boolean wantsLuts() {
    return mapper == null ? lutFile != null : Role.of(mapper) == Role.LUT_MAPPING;
  }

  /** In the library's units for cells, and in levels for LUTs. */
  OptionalDouble delayTarget() {
    OptionalDouble own = mapper == null ? OptionalDouble.empty() : mapper.number('D');
    return own.isPresent() || wantsLuts() ? own : sizingTarget;
  }

  private boolean mapsForArea() {
    return mapper != null
        && (mapper.name().equals("amap") || (!mapper.name().equals("&nf") && mapper.has('a')));
  }

  /** Lines that say which commands Gatesmith replaced, and which it passed over. */
  List<String> accountOfCommands(boolean isUnderLoad) {
    var served = new ArrayList<>(replaced);
    var passedOver = new EnumMap<>(notHonoured);
    if (isUnderLoad) {
      served.addAll(passedOver.getOrDefault(Role.SIZING, Set.of()));
      passedOver.keySet().removeAll(Set.of(Role.SIZING, Role.CONSTRAINTS));
    }
    var lines = new ArrayList<String>();
    if (!served.isEmpty()) {
      lines.add("replaced: " + String.join(", ", served));
    }
    passedOver.forEach(
        (role, names) ->
            lines.add(
                "not honoured: " + String.join(", ", names) + " (" + role.whyNotHonoured() + ")"));
    return lines;
  }

  static String keptFlipFlops(int count) {
    return "flip-flops " + count + ", each with its initial value; none was merged or moved";
  }

  /** The same, and what became of a BLIF file's flip-flops and of the LUTs' areas. */
  List<String> account(boolean isUnderLoad) {
    var lines = new ArrayList<String>();
    if (circuit != null && circuit.latchCount() > 0) {
      lines.add(keptFlipFlops(circuit.latchCount()));
    }
    lines.addAll(accountOfCommands(isUnderLoad));
    if (wantsLuts() && lutFile != null && !lutFile.hasEqualAreas()) {
      lines.add(
          "not honoured: read_lut's areas (each LUT of up to "
              + lutFile.plainInputs()
              + " inputs counts as one, and no wider one is used)");
    }
    return lines;
  }

  private void passOver(Role role, String words) {
    notHonoured.computeIfAbsent(role, any -> new LinkedHashSet<>()).add(words);
  }

  private double relaxation() {
    return mapper != null && mapper.name().equals("&nf") ? mapper.number('R').orElse(0) : 0;
  }

  private int lutInputs(Instruction write) {
    if (mapper != null && mapper.number('K').isPresent()) {
      return (int) mapper.number('K').getAsDouble();
    }
    if (lutFile == null) {
      throw write.refusal("the size of a LUT is unknown: give read_lut, or -K to the mapper");
    }
    return lutFile.plainInputs();
  }
}
