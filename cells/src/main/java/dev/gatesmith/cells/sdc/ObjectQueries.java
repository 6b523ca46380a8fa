package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.sdc.SdcObject.Kind;
import dev.gatesmith.cells.tcl.Call;
import dev.gatesmith.cells.tcl.Interpreter;
import dev.gatesmith.cells.tcl.UnsupportedCommandException;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a design's ports, registers and clocks: the {@code get_} and {@code all_} commands. */
final class ObjectQueries {
  /** The input that written Verilog gets for latches on the implicit clock. */
  private static final String IMPLICIT_CLOCK_PORT = "clock";

  /** Finding an object takes as long as handling this many characters. */
  private static final int OBJECT_COST = 20;

  private static final Pattern BIT_RANGE = Pattern.compile("\\[(\\d{1,9}):(\\d{1,9})]$");
  private static final Pattern DIRECTION =
      Pattern.compile("\\s*+@?(?:port_)?direction\\s*+==\\s*+\"?(in|out)(?:put)?\"?\\s*+");

  private final Interpreter tcl;
  private final Design design;
  private final Registers registers;
  private final KeptPins kept;
  private final StatedConstraints stated;
  private final Map<Kind, List<String>> names = new EnumMap<>(Kind.class);

  /** Each object under its name, and a bit of a bus also under the bus's. */
  private final Map<String, List<SdcObject>> byName = new HashMap<>();

  ObjectQueries(
      Interpreter tcl,
      Design design,
      Registers registers,
      KeptPins kept,
      StatedConstraints stated) {
    this.kept = kept;
    this.tcl = tcl;
    this.design = design;
    this.registers = registers;
    this.stated = stated;
    design
        .logicInputNames()
        .subList(0, design.portInputCount())
        .forEach(name -> add(Kind.INPUT, name));
    design
        .logicOutputNames()
        .subList(0, design.portOutputCount())
        .forEach(name -> add(Kind.OUTPUT, name));
    if (design.latches().stream().anyMatch(latch -> !latch.clocked())
        && !byName.containsKey(IMPLICIT_CLOCK_PORT)) {
      add(Kind.INPUT, IMPLICIT_CLOCK_PORT);
    }
    for (int latch = 0; latch < design.latches().size(); latch++) {
      add(Kind.REGISTER, registers.name(latch));
    }
    kept.registerNames().forEach(name -> add(Kind.REGISTER, name));
    add(Kind.DESIGN, design.name());
  }

  void defineCommands() {
    for (String plural : List.of("", "s")) {
      tcl.define("get_port" + plural, call -> get(call, Kind.INPUT, Kind.OUTPUT));
      tcl.define("get_clock" + plural, call -> get(call, Kind.CLOCK));
      tcl.define("get_cell" + plural, call -> get(call, Kind.REGISTER));
      tcl.define("get_pin" + plural, this::registerPins);
      tcl.define("get_lib_cell" + plural, this::libraryCells);
    }
    tcl.define("all_inputs", this::allInputs);
    tcl.define("all_outputs", call -> all(call, Kind.OUTPUT));
    tcl.define("all_clocks", call -> all(call, Kind.CLOCK));
    tcl.define("all_registers", this::allRegisters);
    tcl.define("current_design", call -> SdcObject.DESIGN.handle());
    tcl.define("get_designs", call -> SdcObject.DESIGN.handle());
    tcl.define("remove_from_collection", this::difference);
    tcl.define("delete_from_list", this::difference);
    tcl.define("add_to_collection", this::union);
    tcl.define("sizeof_collection", call -> Integer.toString(any(call.argument(0)).size()));
    for (String command : List.of("get_object_name", "get_full_name", "get_name")) {
      tcl.define(
          command,
          call -> Interpreter.list(any(call.argument(0)).stream().map(this::name).toList()));
    }
  }

  /** The implicit clock's port, if there is one, follows the design's own inputs. */
  void add(Kind kind, String name) {
    var object = new SdcObject(kind, names(kind).size());
    names(kind).add(name);
    byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(object);
    if (!bus(name).equals(name)) {
      byName.computeIfAbsent(bus(name), unused -> new ArrayList<>()).add(object);
    }
  }

  String name(SdcObject object) {
    return names(object.kind()).get(object.index());
  }

  /**
   * The objects in a list of handles, names and patterns. A name is sought among the kinds in their
   * order. One that matches nothing is an error, and so is a handle of another kind.
   */
  Set<SdcObject> find(String list, Kind... kinds) {
    var found = new LinkedHashSet<SdcObject>();
    for (String word : words(list)) {
      List<SdcObject> matches = List.of();
      for (int i = 0; i < kinds.length && matches.isEmpty(); i++) {
        matches = match(word, isPort(kinds[i]) ? portKinds(kinds) : List.of(kinds[i]), false);
      }
      if (matches.isEmpty()) {
        throw missing(word, List.of(kinds));
      }
      found.addAll(matches);
    }
    return found;
  }

  /** Ports of one direction. As in other timers, a list may also hold those of the other. */
  List<SdcObject> ports(String list, Kind direction) {
    Set<SdcObject> ports = find(list, Kind.INPUT, Kind.OUTPUT);
    List<SdcObject> fitting = ports.stream().filter(port -> port.kind() == direction).toList();
    if (fitting.size() < ports.size()) {
      tcl.note("the ports that are not " + word(direction) + "s are left out");
    }
    return fitting;
  }

  List<Clock> clocks(String list) {
    return find(list, Kind.CLOCK).stream().map(clock -> stated.clocks.get(clock.index())).toList();
  }

  private String get(Call call, Kind... kinds) {
    var arguments = new Arguments(tcl, call, "-quiet -nocase -hierarchical -filter=");
    var found = new LinkedHashSet<SdcObject>();
    for (String list : arguments.operands().isEmpty() ? List.of("*") : arguments.operands()) {
      for (String word : words(list)) {
        List<SdcObject> matches = match(word, List.of(kinds), arguments.has("-nocase"));
        if (matches.isEmpty() && !arguments.has("-quiet") && !word.equals("*")) {
          throw missing(word, List.of(kinds));
        }
        found.addAll(matches);
      }
    }
    if (arguments.has("-filter")) {
      Matcher direction = DIRECTION.matcher(arguments.value("-filter"));
      if (!direction.matches() || !isPort(kinds[0])) {
        throw new UnsupportedCommandException("only ports can be filtered, and only by direction");
      }
      found.removeIf(port -> (port.kind() == Kind.INPUT) != direction.group(1).equals("in"));
    }
    return handles(found);
  }

  /** A register stands for its own clock, data and output pins. */
  private String registerPins(Call call) {
    var arguments = new Arguments(tcl, call, "-quiet -hierarchical -filter= -of_objects=");
    if (!arguments.has("-of_objects")
        || !arguments.operands().isEmpty()
        || !arguments.values("-filter").stream().allMatch(DIRECTION.asMatchPredicate())) {
      throw new UnsupportedCommandException("pins cannot be named, only ports and registers");
    }
    return handles(find(arguments.value("-of_objects"), Kind.REGISTER));
  }

  private String libraryCells(Call call) {
    return new Arguments(tcl, call, "-quiet").operands(1, "one cell").get(0);
  }

  private String all(Call call, Kind kind) {
    new Arguments(tcl, call, "").operands(0, "no operand");
    return handles(all(kind));
  }

  private String allInputs(Call call) {
    var inputs = new ArrayList<>(all(Kind.INPUT));
    if (new Arguments(tcl, call, "-no_clocks").has("-no_clocks")) {
      tcl.spend((long) inputs.size() * stated.clocks.size());
      inputs.removeIf(input -> !stated.clocksAt(input.index()).isEmpty());
    }
    return handles(inputs);
  }

  private String allRegisters(Call call) {
    var arguments =
        new Arguments(
            tcl, call, "-cells -data_pins -clock_pins -output_pins -edge_triggered -clock=");
    var found = new ArrayList<>(all(Kind.REGISTER));
    if (arguments.has("-clock")) {
      Set<Clock> wanted = Set.copyOf(clocks(arguments.value("-clock")));
      var clocking = new RegisterClocks(design, registers, kept, stated);
      found.removeIf(
          register ->
              clocking.edges(register.index()).stream()
                  .noneMatch(edge -> wanted.contains(edge.clock())));
    }
    return handles(found);
  }

  /** A name that matches nothing removes nothing. */
  private String difference(Call call) {
    List<String> lists = new Arguments(tcl, call, "").operands(2, "two lists");
    Set<SdcObject> kept = any(lists.get(0));
    for (String word : words(lists.get(1))) {
      match(word, List.of(Kind.values()), false).forEach(kept::remove);
    }
    return handles(kept);
  }

  private String union(Call call) {
    List<String> lists = new Arguments(tcl, call, "-unique").operands(2, "two lists");
    return handles(any(lists.get(0) + " " + lists.get(1)));
  }

  private Set<SdcObject> any(String list) {
    return find(list, Kind.INPUT, Kind.OUTPUT, Kind.CLOCK, Kind.REGISTER, Kind.DESIGN);
  }

  /** A list of lists of handles, as {@code [list [get_ports a*] ...]} makes, is flattened. */
  private List<String> words(String list) {
    var words = new ArrayList<String>();
    for (String element : tcl.elements(list)) {
      if (!byName.containsKey(element) && element.chars().anyMatch(Character::isWhitespace)) {
        words.addAll(tcl.elements(element));
      } else if (!element.isEmpty()) {
        words.add(element);
      }
    }
    return words;
  }

  private List<SdcObject> match(String word, List<Kind> kinds, boolean ignoresCase) {
    SdcObject handle = SdcObject.ofHandle(word);
    if (handle != null && handle.index() < names(handle.kind()).size()) {
      return kinds.contains(handle.kind()) ? List.of(handle) : List.of();
    }
    String pattern = byName.containsKey(word) ? word : word.replace("\\", "");
    var found = new ArrayList<SdcObject>();
    if (ignoresCase || pattern.contains("*") || pattern.contains("?")) {
      for (Kind kind : kinds) {
        all(kind).stream().filter(each -> fits(pattern, each, ignoresCase)).forEach(found::add);
      }
    } else {
      for (String name : bits(pattern)) {
        found.addAll(byName.getOrDefault(name, List.of()));
      }
      tcl.spend((long) OBJECT_COST * found.size());
      found.removeIf(object -> !kinds.contains(object.kind()));
    }
    return found;
  }

  private boolean fits(String pattern, SdcObject object, boolean ignoresCase) {
    String wanted = ignoresCase ? pattern.toLowerCase(Locale.ROOT) : pattern;
    String name = ignoresCase ? name(object).toLowerCase(Locale.ROOT) : name(object);
    return tcl.fits(wanted, name) || tcl.fits(wanted, bus(name));
  }

  /** Spells out a range such as {@code data[7:0]}. */
  private List<String> bits(String name) {
    Matcher range = BIT_RANGE.matcher(name);
    if (byName.containsKey(name) || !range.find()) {
      return List.of(name);
    }
    int first = Integer.parseInt(range.group(1));
    int last = Integer.parseInt(range.group(2));
    tcl.spend((Math.abs(first - last) + 1L) * (OBJECT_COST + name.length()));
    String bus = name.substring(0, range.start());
    return IntStream.rangeClosed(Math.min(first, last), Math.max(first, last))
        .mapToObj(bit -> bus + "[" + bit + "]")
        .toList();
  }

  /** Instances other than registers have no names here, and a skipped clock may be the one. */
  private RuntimeException missing(String word, List<Kind> kinds) {
    SdcObject handle = SdcObject.ofHandle(word);
    String wanted =
        String.join(" or ", kinds.stream().map(ObjectQueries::noun).distinct().toList());
    if (handle != null && handle.index() < names(handle.kind()).size()) {
      return new UnsupportedCommandException(
          "it is supported on a " + wanted + ", not on a " + noun(handle.kind()));
    }
    String cause = "no " + wanted + " matches " + Source.quote(word);
    boolean mayBeSkippedClock =
        kinds.contains(Kind.CLOCK)
            && (tcl.hasSkipped("create_clock") || tcl.hasSkipped("create_generated_clock"));
    boolean mayBePin = kinds.contains(Kind.REGISTER) && word.contains("/");
    return mayBeSkippedClock || mayBePin || kinds.equals(List.of(Kind.REGISTER))
        ? new UnsupportedCommandException(cause)
        : tcl.error(cause + " in " + Source.quote(design.name()));
  }

  private List<SdcObject> all(Kind kind) {
    tcl.spend((long) OBJECT_COST * names(kind).size());
    return IntStream.range(0, names(kind).size()).mapToObj(i -> new SdcObject(kind, i)).toList();
  }

  private List<String> names(Kind kind) {
    return names.computeIfAbsent(kind, unused -> new ArrayList<>());
  }

  private static String handles(Collection<SdcObject> objects) {
    return String.join(" ", objects.stream().map(SdcObject::handle).toList());
  }

  private static String bus(String name) {
    int bracket = name.lastIndexOf('[');
    return bracket > 0 && name.endsWith("]") ? name.substring(0, bracket) : name;
  }

  private static List<Kind> portKinds(Kind... kinds) {
    return List.of(kinds).stream().filter(ObjectQueries::isPort).toList();
  }

  private static boolean isPort(Kind kind) {
    return kind == Kind.INPUT || kind == Kind.OUTPUT;
  }

  private static String noun(Kind kind) {
    return isPort(kind) ? "port" : word(kind);
  }

  private static String word(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
