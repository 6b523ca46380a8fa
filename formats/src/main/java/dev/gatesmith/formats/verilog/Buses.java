package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.netlist.UniqueNames;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Goes between ports, which may be buses, and the names of their bits. */
final class Buses {
  private static final Pattern INDEX = Pattern.compile("0|-?[1-9][0-9]{0,8}");

  private Buses() {}

  private record Bit(String bus, int index) {}

  /**
   * A scalar such as {@code \a[1]} beside a bus {@code a} keeps its backslash, to tell them apart.
   */
  static Boundary boundary(List<Port> ports) {
    var buses = new HashMap<String, Port>();
    for (Port port : ports) {
      if (port.bus()) {
        buses.put(port.name(), port);
      }
    }
    var inputs = new ArrayList<String>();
    var outputs = new ArrayList<String>();
    for (Port port : ports) {
      Bit bit = port.bus() || buses.isEmpty() ? null : parse(port.name());
      boolean clashes = bit != null && holds(buses.get(bit.bus()), bit.index());
      for (int i = 0; i < port.width(); i++) {
        (port.output() ? outputs : inputs).add(clashes ? "\\" + port.name() : port.bitName(i));
      }
    }
    return new Boundary(inputs, outputs, List.of(), List.of(), ports);
  }

  /**
   * Makes a bus of names such as {@code a[0], a[1]}, if they follow one another and count up or
   * down. Any other grouping would reorder the ports.
   */
  static List<Port> group(
      List<String> inputs, List<String> outputs, UniqueNames taken, Consumer<String> notes) {
    var sizes = new HashMap<String, Integer>();
    for (List<String> names : List.of(inputs, outputs)) {
      for (String name : names) {
        Bit bit = parse(name);
        if (bit != null) {
          sizes.merge(bit.bus(), 1, Integer::sum);
        }
      }
    }
    var ports = new ArrayList<Port>();
    var scattered = new LinkedHashSet<String>();
    for (boolean output : new boolean[] {false, true}) {
      List<String> names = output ? outputs : inputs;
      for (int at = 0; at < names.size(); at += ports.get(ports.size() - 1).width()) {
        Bit first = parse(names.get(at));
        Port port = Port.scalar(names.get(at), output);
        if (first != null && !scattered.contains(first.bus())) {
          Port bus = busAt(names, at, first, sizes.getOrDefault(first.bus(), 1), output);
          if (bus != null && taken.reserve(bus.name())) {
            port = bus;
          } else {
            scattered.add(first.bus());
          }
        }
        ports.add(port);
      }
    }
    if (!scattered.isEmpty()) {
      List<String> names = scattered.stream().map(Source::quote).toList();
      notes.accept(
          "written bit by bit, since a bus would change the ports' order or names: "
              + Source.abridge(names, ", "));
    }
    return ports;
  }

  private static @Nullable Port busAt(
      List<String> names, int at, Bit first, int size, boolean output) {
    Bit last = at + size <= names.size() ? parse(names.get(at + size - 1)) : null;
    if (last == null || size > Limits.DEFAULT.busWidth()) {
      return null;
    }
    var bus = new Port(first.bus(), output, true, false, last.index(), first.index());
    boolean matches =
        bus.width() == size
            && IntStream.range(0, size)
                .allMatch(bit -> bus.bitName(bit).equals(names.get(at + bit)));
    return matches ? bus : null;
  }

  private static boolean holds(@Nullable Port bus, int index) {
    return bus != null
        && index >= Math.min(bus.left(), bus.right())
        && index <= Math.max(bus.left(), bus.right());
  }

  private static @Nullable Bit parse(String name) {
    int open = name.endsWith("]") ? name.lastIndexOf('[') : -1;
    String index = open > 0 ? name.substring(open + 1, name.length() - 1) : "";
    return open > 0 && INDEX.matcher(index).matches()
        ? new Bit(name.substring(0, open), Integer.parseInt(index))
        : null;
  }
}
