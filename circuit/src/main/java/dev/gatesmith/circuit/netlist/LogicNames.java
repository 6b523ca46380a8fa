package dev.gatesmith.circuit.netlist;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;

/** Gives each input and each output of a design's logic a name of its own. */
final class LogicNames {
  private final List<String> given = new ArrayList<>();
  private final List<String> invented = new ArrayList<>();

  private LogicNames() {}

  static List<String> ofInputs(Boundary boundary) {
    var names = new LogicNames();
    names.addAll(boundary.inputs(), "pi");
    names.addAll(boundary.latches().stream().map(Latch::name).toList(), "lo");
    return names.distinct();
  }

  static List<String> ofOutputs(Boundary boundary, List<String> latchNames) {
    var names = new LogicNames();
    names.addAll(boundary.outputs(), "po");
    var counts = new EnumMap<Property.Kind, Integer>(Property.Kind.class);
    for (Property property : boundary.properties()) {
      String kind = property.kind().name().toLowerCase(Locale.ROOT);
      int index = counts.merge(property.kind(), 1, Integer::sum) - 1;
      String name = property.name().isEmpty() ? kind + index : property.name();
      for (int bit = 0; bit < property.width(); bit++) {
        names.add("", property.width() == 1 ? name : name + "[" + bit + "]");
      }
    }
    latchNames.forEach(latch -> names.add("", latch + "$next"));
    for (int i = 0; i < latchNames.size(); i++) {
      if (boundary.latches().get(i).clocked()) {
        names.add("", latchNames.get(i) + "$clock");
      }
    }
    for (int i = 0; i < latchNames.size(); i++) {
      Latch.AsyncControls controls = boundary.latches().get(i).async();
      if (controls.hasClear()) {
        names.add("", latchNames.get(i) + "$clear");
      }
      if (controls.hasPreset()) {
        names.add("", latchNames.get(i) + "$preset");
      }
    }
    return names.distinct();
  }

  /** Numbers are padded as ABC pads them, so that its {@code cec} matches the ports by name. */
  private void addAll(List<String> names, String prefix) {
    int digits = Integer.toString(names.size() - 1).length();
    var text = new StringBuilder(prefix);
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (name.isEmpty()) {
        text.setLength(prefix.length());
        text.append(i);
        while (text.length() < prefix.length() + digits) {
          text.insert(prefix.length(), '0');
        }
      }
      add(name, name.isEmpty() ? text.toString() : name);
    }
  }

  private void add(String name, String fallback) {
    given.add(name);
    invented.add(fallback);
  }

  /** The file's own names go first, so that no invented name displaces one. */
  private List<String> distinct() {
    var unique = new UniqueNames(given.size());
    String[] names = new String[given.size()];
    for (int i = 0; i < names.length; i++) {
      if (!given.get(i).isEmpty() && unique.reserve(given.get(i))) {
        names[i] = given.get(i);
      }
    }
    for (int i = 0; i < names.length; i++) {
      if (names[i] == null) {
        names[i] = unique.take(invented.get(i));
      }
    }
    return List.of(names);
  }
}
