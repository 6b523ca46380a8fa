package dev.gatesmith.mapper.resubstitute;

import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.mapper.lut.LutTarget;

/** A netlist of LUTs whose latest fanins are on their fastest pins, with its area and delay. */
public record TimedLuts(GateNetlist netlist, double area, int delay) {
  public static TimedLuts of(GateNetlist luts, LutTarget target) {
    var network = new LutNetwork(luts);
    int delay = new NetworkTiming(network, target).delay();
    GateNetlist netlist = network.toNetlist();
    double area = 0;
    for (GateNetlist.Gate lut : netlist.gates()) {
      area += target.library().area(lut.fanins().length);
    }
    return new TimedLuts(netlist, area, delay);
  }
}
