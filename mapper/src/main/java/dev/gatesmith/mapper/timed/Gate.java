package dev.gatesmith.mapper.timed;

import dev.gatesmith.circuit.aig.Literal;
import org.jspecify.annotations.Nullable;

/**
 * A cell instance, input or constant, with the net that it drives. It computes one literal of the
 * subject graph. A gate starts as a proposal, and is <em>live</em> while it is in the netlist.
 */
final class Gate {
  private static final Sink[] NO_SINKS = {};
  private static final Demand NO_DEMAND = new Demand();

  final int literal;
  final SizedCell cell;

  /** By input pin. */
  final Gate[] drivers;

  final OnEdge rise = new OnEdge();
  final OnEdge fall = new OnEdge();

  // Kept by GateGraph while the gate is live.
  boolean isLive;
  Sink[] pins = NO_SINKS;
  Sink[] sinks = NO_SINKS;
  int sinkCount;

  /** Where it stands among the gates of its literal. */
  int position;

  /** Its number in the netlist that was written last. */
  int signal;

  // Kept by SoftTimer while the gate is live.
  Demand demand = NO_DEMAND;

  /** The smooth lateness of the paths through the net, over the timer's reference. */
  double lateness;

  /** The weight of that: the net's share of the critical paths, from 0 to about 1. */
  double criticality;

  /** What a femtofarad more on the net adds to the paths through it, in picoseconds. */
  double delayPerLoad;

  // Kept by Trial: the net once the gate on trial is ripped up, and under the present proposal.
  int ripUpStamp;
  boolean isRippedUp;
  int keptSinks;
  double keptShare;
  double keptSlewCostPerLoad;
  double removedLoad;
  double removedFanoutLoad;
  double coneArea;
  int proposalStamp;
  int addedSinks;
  int addedExclusiveOutputs;
  double addedFanoutLoad;
  double addedMaxSlew;

  /** The net's timing on one edge. */
  static final class OnEdge {
    double load;
    double slew;

    /** The smooth latest arrival, and the true one. */
    double arrival;

    double latestArrival;
    double arrivalPerLoad;
    double slewPerLoad;

    // Under the proposal on trial.
    double addedLoad;
    double trialSlew;
    double trialArrival;
  }

  Gate(int literal, SizedCell cell, Gate... drivers) {
    this.literal = literal;
    this.cell = cell;
    this.drivers = drivers;
  }

  OnEdge edge(int index) {
    return index == 0 ? rise : fall;
  }

  int node() {
    return Literal.node(literal);
  }

  /** The driver of a buffer or inverter; null for any other gate. */
  @Nullable Gate parent() {
    for (Gate driver : drivers) {
      if (driver.node() == node()) {
        return driver;
      }
    }
    return null;
  }

  /** Whether this is that gate, or hangs from it through buffers and inverters. */
  boolean descendsFrom(Gate ancestor) {
    Gate gate = this;
    while (gate != null && gate != ancestor) {
      gate = gate.parent();
    }
    return gate != null;
  }
}
