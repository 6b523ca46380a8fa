package dev.gatesmith.mapper.timed;

/**
 * What some sinks ask of the net that drives them: their load, and how the circuit's delay depends
 * on the net's arrival and slew. The demands of several sinks add up to one.
 */
final class Demand {
  /** The remaining time where no timed path leads to an output. */
  static final double NEVER = -1e12;

  final OnEdge rise = new OnEdge();
  final OnEdge fall = new OnEdge();
  int sinkCount;

  /** The outputs among the sinks that may share their net with no other such output or input. */
  int exclusiveOutputs;

  double fanoutLoad;
  double maxSlew = Double.POSITIVE_INFINITY;

  /** The figures for one edge, as straight lines in the net's slew. */
  static final class OnEdge {
    double load;

    /** The slew at which the rest was worked out. */
    double slew;

    /** The smooth longest delay from here to an output, less that output's required time. */
    double remaining = NEVER;

    double remainingPerSlew;

    /** The criticality-weighted delay that a picosecond of slew adds by slowing later slews. */
    double slewCost;

    /** The same for arcs that set their gate's slew only above a threshold, and times that. */
    double latentSlewCost;

    double latentThresholdSum;

    double remainingAt(double netSlew) {
      return remaining + remainingPerSlew * (netSlew - slew);
    }

    double slewCostAt(double netSlew) {
      double latent = latentSlewCost * netSlew - latentThresholdSum;
      return slewCost * (netSlew - slew) + (latent > 0 ? latent : 0);
    }

    void clear(double netSlew) {
      load = 0;
      slew = netSlew;
      remaining = NEVER;
      remainingPerSlew = 0;
      slewCost = 0;
      latentSlewCost = 0;
      latentThresholdSum = 0;
    }

    /** Adds the paths that have this much time to go. */
    void addPaths(double time, double timePerSlew, SoftMax softMax) {
      remaining = softMax.of(remaining, time);
      remainingPerSlew += softMax.weight(time - remaining) * (timePerSlew - remainingPerSlew);
    }

    private void add(OnEdge other, SoftMax softMax) {
      load += other.load;
      addPaths(other.remainingAt(slew), other.remainingPerSlew, softMax);
      slewCost += other.slewCost;
      latentSlewCost += other.latentSlewCost;
      latentThresholdSum += other.latentThresholdSum;
    }
  }

  OnEdge edge(int index) {
    return index == 0 ? rise : fall;
  }

  double load() {
    return (rise.load + fall.load) / 2;
  }

  double remaining() {
    return Math.max(rise.remaining, fall.remaining);
  }

  /** Empties it, to be filled for a net with that gate's slews. */
  void clear(Gate driver) {
    rise.clear(driver.rise.slew);
    fall.clear(driver.fall.slew);
    sinkCount = 0;
    exclusiveOutputs = 0;
    fanoutLoad = 0;
    maxSlew = Double.POSITIVE_INFINITY;
  }

  void add(Demand other, SoftMax softMax) {
    rise.add(other.rise, softMax);
    fall.add(other.fall, softMax);
    sinkCount += other.sinkCount;
    exclusiveOutputs += other.exclusiveOutputs;
    fanoutLoad += other.fanoutLoad;
    maxSlew = other.maxSlew < maxSlew ? other.maxSlew : maxSlew;
  }
}
