package dev.gatesmith.mapper.lut;

/** What a LUT netlist is measured against: the LUTs on offer, and the timing around the logic. */
public record LutTarget(LutLibrary library, PortTiming ports) {
  /** Area is the number of LUTs, and delay is the depth. */
  public static LutTarget uniform(int maxInputs) {
    return new LutTarget(LutLibrary.uniform(maxInputs), PortTiming.NONE);
  }
}
