package dev.gatesmith.cli.abc;

import java.util.List;

/** What becomes of a command of ABC's that works on the circuit. */
enum Role {
  RESTRUCTURING(
      "",
      """
      strash st &st &get &put &save &load balance b &b rewrite rw rwz refactor rf rfz resub rs drw
      drf dc2 &dc2 dc4 &dc4 fraig ifraig &fraig fraig_store fraig_restore fraig_sweep dch &dch
      choice choice2 &syn2 &syn3 &syn4 &synch2 &sopb &dsdb &deepsyn resyn resyn2 resyn2a resyn3
      resyn2rs compress compress2 compress2rs scorr &scorr lcorr scleanup cleanup sweep &sweep
      collapse fx multi renode mfs mfs2 mfs3 &mfs lutpack topo unmap"""),
  CELL_MAPPING("", "map amap emap &nf"),
  LUT_MAPPING("", "if &if &mf &lf &jf &kf"),
  /** Replaced if the library times under load. */
  SIZING("only Liberty cells are buffered and sized", "buffer addbuffs unbuffer upsize dnsize"),
  BUFFER_SETTINGS("the library's limits and the timer decide where buffers go", ""),
  CONSTRAINTS("only Liberty cells are timed under load", ""),
  LIBRARY_SETTINGS("Gatesmith chooses the slew and the load itself", ""),
  RETIMING("Gatesmith moves no flip-flop", "dretime retime &retime"),
  NAMING("only ports keep their names", "dress"),
  PRINTING("the figures above take their place", "stime print_stats ps &ps print_gates time"),
  UNKNOWN("unknown to Gatesmith", "");

  private final String whyNotHonoured;
  private final String commands;

  Role(String whyNotHonoured, String commands) {
    this.whyNotHonoured = whyNotHonoured;
    this.commands = commands;
  }

  static Role of(Instruction instruction) {
    for (Role role : values()) {
      if (List.of(role.commands.split("\\s", -1)).contains(instruction.name())) {
        return role == LUT_MAPPING && onlyBalances(instruction) ? RESTRUCTURING : role;
      }
    }
    return UNKNOWN;
  }

  boolean isReplaced() {
    return whyNotHonoured.isEmpty();
  }

  String whyNotHonoured() {
    return whyNotHonoured;
  }

  /** With these switches, ABC's LUT mapper returns a balanced graph and no LUTs. */
  private static boolean onlyBalances(Instruction mapper) {
    return mapper.name().endsWith("if") && (mapper.has('g') || mapper.has('x') || mapper.has('y'));
  }
}
