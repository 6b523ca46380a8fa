package dev.gatesmith.cli.abc;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.cli.abc.Settings.Objective;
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
  private final List<Path> libraryFiles = new ArrayList<>();
  private final List<String> dontUse = new ArrayList<>();
  private final Set<String> replaced = new LinkedHashSet<>();
  private final Map<Role, Set<String>> notHonoured = new EnumMap<>(Role.class);
  private @Nullable Circuit circuit;
  private @Nullable LutFile lutFile;
  private @Nullable BoxFile boxFile;
  private @Nullable Instruction mapper;
  private OptionalDouble sizingTarget = OptionalDouble.empty();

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
    } else if (role == Role.SIZING && instruction.number('D').isPresent()) {
      sizingTarget = instruction.number('D');
    }
  }

  Circuit circuit(Instruction write) {
    if (circuit == null) {
      throw write.refusal("no circuit has been read");
    }
    return circuit;
  }

  /** Cells or LUTs, with the script's delay target. */
  MapOptions target(Instruction write, Libraries libraries) {
    MapOptions options;
    if (wantsLuts()) {
      options = MapOptions.luts(lutInputs(write));
    } else if (libraryFiles.isEmpty()) {
      throw write.refusal("there is nothing to map to: read_lib or read_library must come first");
    } else {
      options = MapOptions.cells(libraries.read(libraryFiles, dontUse));
    }
    if (delayTarget().isPresent()) {
      return options.withRequiredTime(delayTarget().getAsDouble());
    }
    return relaxation() > 0 ? options.withRelaxation(relaxation()) : options;
  }

  boolean wantsLuts() {
    return mapper == null ? lutFile != null : Role.of(mapper) == Role.LUT_MAPPING;
  }

  /** In the library's units for cells, and in levels for LUTs. */
  OptionalDouble delayTarget() {
    OptionalDouble own = mapper == null ? OptionalDouble.empty() : mapper.number('D');
    return own.isPresent() || wantsLuts() ? own : sizingTarget;
  }

  boolean setsTheDelay() {
    return delayTarget().isPresent() || relaxation() > 0;
  }

  /**
   * From a Liberty file ABC takes only the smallest cell of each function, so its least delay is no
   * request for the strongest cells, which would double the area.
   */
  Objective objective(Libraries libraries) {
    if (mapper != null
        && (mapper.name().equals("amap") || (!mapper.name().equals("&nf") && mapper.has('a')))) {
      return Objective.AREA;
    }
    boolean isLiberty = !wantsLuts() && libraries.read(libraryFiles, dontUse).slew().isPresent();
    return isLiberty && !setsTheDelay() ? Objective.BALANCED : Objective.DELAY;
  }

  /** Lines that say which commands Gatesmith replaced, and which it passed over. */
  List<String> accountOfCommands() {
    var lines = new ArrayList<String>();
    if (!replaced.isEmpty()) {
      lines.add("replaced: " + String.join(", ", replaced));
    }
    notHonoured.forEach(
        (role, names) ->
            lines.add(
                "not honoured: " + String.join(", ", names) + " (" + role.whyNotHonoured() + ")"));
    return lines;
  }

  static String keptFlipFlops(int count) {
    return "flip-flops " + count + ", each with its initial value; none was merged or moved";
  }

  /** The same, and what became of a BLIF file's flip-flops and of the LUTs' areas. */
  List<String> account() {
    var lines = new ArrayList<String>();
    if (circuit != null && circuit.latchCount() > 0) {
      lines.add(keptFlipFlops(circuit.latchCount()));
    }
    lines.addAll(accountOfCommands());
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
