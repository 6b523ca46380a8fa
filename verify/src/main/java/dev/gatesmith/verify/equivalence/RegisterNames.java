package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.LatchAlias;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Pairs two designs' latches by any names that they share. A wrong pair can make a comparison fail,
 * but never pass.
 */
final class RegisterNames {
  /** As in {@code q_reg}, {@code q_reg[3]} and {@code q_reg_3_}. */
  private static final Pattern REG_SUFFIX = Pattern.compile("_reg(?:(\\[\\d+])|_(\\d+)_)?$");

  /** As in {@code q[3]$_DFF_P_}, from Yosys's {@code rename -wire}. */
  private static final Pattern TYPE_SUFFIX = Pattern.compile("\\$_[A-Z]+_[NP01]+_$");

  /** Stands for a name that several latches have. */
  private static final LatchAlias AMBIGUOUS = new LatchAlias(-1, "", LatchAlias.Kind.NET);

  /** For each latch of the second design, its partner in the first, or -1. */
  final int[] partners;

  /** The latches of the second design that hold their partner's complement. */
  final BitSet inverted = new BitSet();

  private final BitSet pairedInFirst = new BitSet();

  RegisterNames(
      Design first, List<LatchAlias> firstAliases, Design second, List<LatchAlias> secondAliases) {
    partners = new int[second.latches().size()];
    Arrays.fill(partners, -1);
    List<LatchAlias> firstInstances = instances(firstAliases);
    List<LatchAlias> secondInstances = instances(secondAliases);
    if (byName(firstInstances).keySet().equals(byName(secondInstances).keySet())) {
      pair(firstInstances, secondInstances);
    }
    List<LatchAlias> one = ownNames(first, firstInstances);
    List<LatchAlias> other = ownNames(second, secondInstances);
    pair(one, other);
    one.addAll(sourceNames(firstInstances));
    other.addAll(sourceNames(secondInstances));
    pair(one, other);
    one.addAll(firstAliases);
    other.addAll(secondAliases);
    pair(one, other);
    if (partners.length == first.latches().size()
        && pairedInFirst.cardinality() == partners.length - 1) {
      Arrays.setAll(partners, i -> partners[i] < 0 ? pairedInFirst.nextClearBit(0) : partners[i]);
    }
  }

  private void pair(List<LatchAlias> first, List<LatchAlias> second) {
    Map<String, LatchAlias> inFirst = byName(first);
    Map<String, LatchAlias> inSecond = byName(second);
    for (LatchAlias alias : second) {
      LatchAlias partner = inFirst.getOrDefault(key(alias), AMBIGUOUS);
      if (partner.latch() >= 0
          && inSecond.getOrDefault(key(alias), AMBIGUOUS).latch() >= 0
          && partners[alias.latch()] < 0
          && !pairedInFirst.get(partner.latch())) {
        partners[alias.latch()] = partner.latch();
        pairedInFirst.set(partner.latch());
        inverted.set(alias.latch(), isInverted(alias) != isInverted(partner));
      }
    }
  }

  private static boolean isInverted(LatchAlias alias) {
    return alias.kind() == LatchAlias.Kind.INVERTED_NET;
  }

  private static Map<String, LatchAlias> byName(List<LatchAlias> aliases) {
    var map = new HashMap<String, LatchAlias>();
    aliases.forEach(
        alias -> map.merge(key(alias), alias, (a, b) -> a.latch() == b.latch() ? a : AMBIGUOUS));
    return map;
  }

  /** Tools differ in how they separate the parts of a path. */
  private static String key(LatchAlias alias) {
    return alias.name().replace('/', '.');
  }

  private static List<LatchAlias> instances(List<LatchAlias> aliases) {
    return aliases.stream().filter(alias -> alias.kind() == LatchAlias.Kind.INSTANCE).toList();
  }

  /** A register that bears its instance's name, for want of a net, has none of its own. */
  private static List<LatchAlias> ownNames(Design design, List<LatchAlias> instances) {
    Map<String, LatchAlias> ofInstances = byName(instances);
    var names = new ArrayList<LatchAlias>();
    for (int latch = 0; latch < design.latches().size(); latch++) {
      String name = design.logicInputNames().get(design.inputCount() + latch);
      var alias = new LatchAlias(latch, name, LatchAlias.Kind.NET);
      if (!ofInstances.containsKey(key(alias))) {
        names.add(alias);
      }
    }
    return names;
  }

  /** The variables after which a synthesis tool would have named these instances. */
  private static List<LatchAlias> sourceNames(List<LatchAlias> instances) {
    var names = new ArrayList<LatchAlias>();
    for (LatchAlias instance : instances) {
      String name = TYPE_SUFFIX.matcher(instance.name()).replaceFirst("");
      Matcher suffix = REG_SUFFIX.matcher(instance.name());
      if (suffix.find()) {
        String index = suffix.group(2) == null ? suffix.group(1) : "[" + suffix.group(2) + "]";
        name = name.substring(0, suffix.start()) + (index == null ? "" : index);
      }
      if (!name.equals(instance.name())) {
        names.add(new LatchAlias(instance.latch(), name, LatchAlias.Kind.NET));
      }
    }
    return names;
  }
}
