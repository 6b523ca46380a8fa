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
  private @Nullable LutSizes lutSizes;
  private @Nullable Instruction mapper;
  private OptionalDouble sizingTarget = OptionalDouble.empty();

  boolean hasCircuit() {
    return circuit != null;
  }

  void readCircuit(Instruction read) {
    circuit = Gatesmith.read(read.file());
    if (circuit.latchCount() > 0) {
      throw read.refusal(
          "the logic has flip-flops, and Gatesmith neither retimes nor merges them;"
              + " run abc without -dff and -clk");
    }
  }

  void addLibrary(Instruction read) {
    libraryFiles.add(read.file());
    dontUse.addAll(read.values('X'));
    read.arguments().stream()
        .filter(word -> word.matches("-[A-WYZ]"))
        .forEach(flag -> passOver(Role.LIBRARY_SETTINGS, read.name() + " " + flag));
  }

  void readLutSizes(Instruction read) {
    lutSizes = LutSizes.read(read.file());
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
    return mapper == null ? lutSizes != null : Role.of(mapper) == Role.LUT_MAPPING;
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
  List<String> account() {
    var lines = new ArrayList<String>();
    if (!replaced.isEmpty()) {
      lines.add("replaced: " + String.join(", ", replaced));
    }
    notHonoured.forEach(
        (role, names) ->
            lines.add(
                "not honoured: " + String.join(", ", names) + " (" + role.whyNotHonoured() + ")"));
    if (wantsLuts() && lutSizes != null && !lutSizes.isUniform()) {
      lines.add(
          "not honoured: read_lut's areas (each LUT of up to "
              + lutSizes.inputs()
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
    if (lutSizes == null) {
      throw write.refusal("the size of a LUT is unknown: give read_lut, or -K to the mapper");
    }
    return lutSizes.inputs();
  }
}
