package dev.gatesmith.mapper.timed;

import dev.gatesmith.cells.library.RiseFall;
import org.jspecify.annotations.Nullable;

/** A gate's input pin, or an output of the logic. */
final class Sink {
  final Demand demand = new Demand();

  /** Null for an output. */
  final @Nullable Gate owner;

  /** The owner's pin, or the number of the output. */
  final int index;

  /** Where it stands among its driver's sinks. */
  int position;

  Sink(@Nullable Gate owner, int index, RiseFall load, double fanoutLoad, double maxSlew) {
    this.owner = owner;
    this.index = index;
    demand.rise.load = load.rise();
    demand.fall.load = load.fall();
    demand.sinkCount = 1;
    demand.fanoutLoad = fanoutLoad;
    demand.maxSlew = maxSlew;
  }
}
