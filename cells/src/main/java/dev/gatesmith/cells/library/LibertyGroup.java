package dev.gatesmith.cells.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One statement of a Liberty file: {@code kind (arguments) { children }}. An attribute is a group
 * without children, whose arguments are its values.
 */
record LibertyGroup(String kind, List<String> arguments, List<LibertyGroup> children, int line) {
  /** The first argument, or the empty string. */
  String value() {
    return arguments.isEmpty() ? "" : arguments.get(0);
  }

  List<LibertyGroup> all(String childKind) {
    var found = new ArrayList<LibertyGroup>();
    for (LibertyGroup child : children) {
      if (child.kind.equals(childKind)) {
        found.add(child);
      }
    }
    return found;
  }

  Optional<LibertyGroup> first(String childKind) {
    for (int i = 0; i < children.size(); i++) {
      if (children.get(i).kind.equals(childKind)) {
        return Optional.of(children.get(i));
      }
    }
    return Optional.empty();
  }

  /** The value of an attribute, or the empty string. */
  String text(String attribute) {
    return first(attribute).map(LibertyGroup::value).orElse("");
  }

  boolean hasAny(String... childKinds) {
    for (String childKind : childKinds) {
      if (first(childKind).isPresent()) {
        return true;
      }
    }
    return false;
  }

  boolean isSet(String attribute) {
    return text(attribute).equalsIgnoreCase("true");
  }
}
