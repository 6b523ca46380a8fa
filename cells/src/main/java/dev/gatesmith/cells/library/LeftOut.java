package dev.gatesmith.cells.library;

/** Why the mapper does not use a cell. */
public enum LeftOut {
  SEQUENTIAL,
  /** Open-drain, open-source and weakly driven outputs too. */
  THREE_STATE,
  MULTI_OUTPUT,
  /** Fillers, decoupling capacitors, macros, and cells that have buses or read an inout pin. */
  NO_FUNCTION,
  /** Level shifters, isolation cells, always-on cells, power switches and pads. */
  SPECIAL_PURPOSE,
  TOO_WIDE,
  DONT_USE,
  /** An earlier cell has the same name. */
  REPEATED
}
