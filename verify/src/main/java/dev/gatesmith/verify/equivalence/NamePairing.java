package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.run.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Pairs two designs' ports of one kind. Where their names contradict each other, it refuses. */
final class NamePairing {
  private static final int NAMES_SHOWN = 3;

  /** What ABC, the AIGER tools and Gatesmith put before the position of a port without a name. */
  private static final Set<String> PLACEHOLDER_PREFIXES =
      Set.of("pi", "po", "lo", "i", "o", "l", "x", "z");

  /** The names of one kind of port in one file; a port without a name has an empty one. */
  record Side(String file, List<String> names) {}

  private final String kind;
  private final Side first;
  private final Side second;
  private final int[] partners;
  private final boolean byName;

  /**
   * @param kind in the plural, as in "inputs"
   */
  NamePairing(String kind, Side first, Side second, boolean ignoreNames) {
    this.kind = kind;
    this.first = withPlainNamesOf(second, first);
    this.second = withPlainNamesOf(first, second);
    requireEqualCounts();
    partners = new int[first.names.size()];
    Arrays.setAll(partners, i -> i);
    byName = !ignoreNames && pairByName();
  }

  String kind() {
    return kind;
  }

  int size() {
    return partners.length;
  }

  /** The position in the second design of a port of the first. */
  int partner(int port) {
    return partners[port];
  }

  boolean byName() {
    return byName;
  }

  /** Yosys and ABC write the only bit of a bus, such as {@code s[0]}, as plain {@code s}. */
  private static Side withPlainNamesOf(Side other, Side side) {
    if (side.names.equals(other.names)) {
      return side;
    }
    var widths = new HashMap<String, Integer>();
    side.names.forEach(name -> widths.merge(busOf(name), 1, Integer::sum));
    var otherNames = new HashSet<>(other.names);
    var names = new ArrayList<String>();
    for (String name : side.names) {
      String bus = busOf(name);
      boolean isPlainThere = otherNames.contains(bus) && !otherNames.contains(name);
      names.add(isPlainThere && widths.getOrDefault(bus, 0) == 1 ? bus : name);
    }
    return new Side(side.file, names);
  }

  /** A name without its index, if it has one. */
  private static String busOf(String name) {
    int open = name.endsWith("]") ? name.lastIndexOf('[') : -1;
    return open > 0 ? name.substring(0, open) : name;
  }

  private void requireEqualCounts() {
    if (first.names.size() != second.names.size()) {
      throw new BadInputException(
          "the numbers of %s differ: %s in %s, %s in %s%s"
              .formatted(
                  kind,
                  first.names.size(),
                  first.file,
                  second.names.size(),
                  second.file,
                  unsharedNames()));
    }
  }

  /** False if the ports must be paired by position instead. */
  private boolean pairByName() {
    if (isUnnamed(first) || isUnnamed(second)) {
      return false;
    }
    if (isFullyNamed(first) && (first.names.equals(second.names) || pairDistinctNames())) {
      return true;
    }
    if (namesAllowPosition()) {
      return false;
    }
    String cause = unsharedNames();
    throw new BadInputException(
        "the %s cannot be paired by name%s. If they correspond in order, compare with --by-position"
            .formatted(
                kind,
                cause.isEmpty()
                    ? ": some names are repeated or missing, and the order differs"
                    : cause));
  }

  private static boolean isUnnamed(Side side) {
    for (String name : side.names) {
      if (!name.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static boolean isFullyNamed(Side side) {
    return !side.names.contains("");
  }

  private boolean pairDistinctNames() {
    Map<String, Integer> unpaired = positions(second);
    int[] found = new int[partners.length];
    for (int port = 0; port < found.length; port++) {
      Integer position = unpaired.remove(first.names.get(port));
      if (position == null) {
        return false;
      }
      found[port] = position;
    }
    System.arraycopy(found, 0, partners, 0, found.length);
    return true;
  }

  /**
   * Whether at each position the names agree, or one is a placeholder and neither occurs at another
   * position of the other design.
   */
  private boolean namesAllowPosition() {
    Map<String, Integer> inFirst = positions(first);
    Map<String, Integer> inSecond = positions(second);
    for (int port = 0; port < partners.length; port++) {
      String one = first.names.get(port);
      String other = second.names.get(port);
      boolean placeholder = isPlaceholder(one, port) || isPlaceholder(other, port);
      boolean moved = inSecond.containsKey(one) || inFirst.containsKey(other);
      if (!one.equals(other)
          && !(placeholder && !moved)
          && !isRenamedRepeat(one, other, port, inFirst)
          && !isRenamedRepeat(other, one, port, inSecond)) {
        return false;
      }
    }
    return true;
  }

  /** Formats that need distinct names write a second {@code y} as {@code y_1}. */
  private static boolean isRenamedRepeat(
      String name, String renamed, int port, Map<String, Integer> positions) {
    return positions.getOrDefault(name, port) < port
        && renamed.startsWith(name + "_")
        && !positions.containsKey(renamed);
  }

  private static boolean isPlaceholder(String name, int port) {
    String number = Integer.toString(port);
    if (!name.endsWith(number)) {
      return name.isEmpty();
    }
    int end = name.length() - number.length();
    while (end > 0 && name.charAt(end - 1) == '0') {
      end--;
    }
    return PLACEHOLDER_PREFIXES.contains(name.substring(0, end));
  }

  /** The first position of each name. */
  private static Map<String, Integer> positions(Side side) {
    var positions = new HashMap<String, Integer>();
    for (int port = 0; port < side.names.size(); port++) {
      positions.putIfAbsent(side.names.get(port), port);
    }
    positions.remove("");
    return positions;
  }

  private String unsharedNames() {
    return isUnnamed(first) || isUnnamed(second)
        ? ""
        : onlyIn(first, second) + onlyIn(second, first);
  }

  private static String onlyIn(Side side, Side other) {
    var shared = new HashSet<>(other.names);
    List<String> own =
        side.names.stream().filter(name -> !name.isEmpty() && !shared.contains(name)).toList();
    if (own.isEmpty()) {
      return "";
    }
    String shown = own.stream().limit(NAMES_SHOWN).collect(Collectors.joining("', '", "'", "'"));
    String more = own.size() > NAMES_SHOWN ? " and " + (own.size() - NAMES_SHOWN) + " more" : "";
    return "; only " + side.file + " has " + shown + more;
  }
}
