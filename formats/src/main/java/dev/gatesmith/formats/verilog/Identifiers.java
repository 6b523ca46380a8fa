package dev.gatesmith.formats.verilog;

import dev.gatesmith.formats.nets.NameRules;

/** Spells names for Verilog. */
final class Identifiers {
  static final NameRules NAME_RULES = new NameRules("Verilog", Identifiers::legal, false);

  private Identifiers() {}

  /**
   * Escaping allows any printable ASCII, but the preprocessors of other tools find their comments,
   * strings and macros within escaped names too.
   */
  static String legal(String name) {
    String legalized = NameRules.replacing(name, c -> c > '~' || c == '`' || c == '"');
    if (legalized.indexOf('/') >= 0) {
      legalized = legalized.replace("//", "/_").replace("/*", "/_");
    }
    return legalized.isEmpty() ? "_" : legalized;
  }

  /** Whether a name can be written unchanged, as a plain or an escaped identifier. */
  static boolean isEscapable(String name) {
    return !name.isEmpty() && NameRules.replacing(name, c -> false).equals(name);
  }

  /** A legal name as it stands in the text: escaped unless it is a plain identifier. */
  static String escape(String name) {
    boolean plain = Keywords.startsName(name.charAt(0));
    for (int i = 1; i < name.length() && plain; i++) {
      plain = Keywords.continuesName(name.charAt(i));
    }
    return plain && !Keywords.isAvoided(name) ? name : "\\" + name + " ";
  }
}
