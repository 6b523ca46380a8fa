package dev.gatesmith.search.mapping.lut;

import dev.gatesmith.mapper.lut.LutLibrary;
import dev.gatesmith.mapper.resubstitute.TimedLuts;
import dev.gatesmith.search.loop.CostFunction;

/** What a {@link LutSearch} makes least, and the required time that each of its rounds is given. */
public sealed interface LutGoal {
  static LutGoal leastDelay() {
    return new AreaWithin(0);
  }

  static LutGoal leastArea() {
    return new AreaWithin(LutLibrary.LATEST);
  }

  /** The required time of the first cover, which is made before any round. */
  int requiredTime();

  /** The required time of a round, given the best netlist so far. */
  default int requiredTime(int round, TimedLuts best) {
    return requiredTime();
  }

  boolean isBetter(TimedLuts one, TimedLuts other);

  /** The same ranking, for resynthesis. */
  CostFunction costFunction();

  /** Whether the search may go on from a netlist that is worse than the best. */
  boolean isNear(TimedLuts luts, TimedLuts best);

  /** The least area within a required time; if that is out of reach, at the least delay found. */
  record AreaWithin(int requiredTime) implements LutGoal {
    @Override
    public boolean isBetter(TimedLuts one, TimedLuts other) {
      return delay(one) == delay(other) ? one.area() < other.area() : delay(one) < delay(other);
    }

    @Override
    public boolean isNear(TimedLuts luts, TimedLuts best) {
      return delay(luts) <= delay(best);
    }

    @Override
    public CostFunction costFunction() {
      return requiredTime >= LutLibrary.LATEST
          ? CostFunction.AREA
          : new CostFunction(requiredTime, 0);
    }

    /** All delays within the required time are equally good. */
    private int delay(TimedLuts luts) {
      return Math.max(requiredTime, luts.delay());
    }
  }

  /**
   * The least product of the area and a power of the delay.
   *
   * @param delayWeight the percent of area that one percent of delay is worth
   */
  record Product(int delayWeight) implements LutGoal {
    /** The rounds take turns: the least delay, and then these multiples of the best one's delay. */
    private static final double[] DELAY_FACTORS = {0, 0, 1.03, 1, 0, 1.1, 1};

    private static final double NEAR = 1.1;

    @Override
    public int requiredTime() {
      return 0;
    }

    @Override
    public int requiredTime(int round, TimedLuts best) {
      double time = DELAY_FACTORS[round % DELAY_FACTORS.length] * best.delay();
      return (int) Math.min(LutLibrary.LATEST, Math.ceil(time));
    }

    @Override
    public boolean isBetter(TimedLuts one, TimedLuts other) {
      return cost(one) < cost(other);
    }

    @Override
    public boolean isNear(TimedLuts luts, TimedLuts best) {
      return cost(luts) <= NEAR * cost(best);
    }

    @Override
    public CostFunction costFunction() {
      return new CostFunction(Double.POSITIVE_INFINITY, delayWeight);
    }

    private double cost(TimedLuts luts) {
      return luts.area() * StrictMath.pow(luts.delay(), delayWeight);
    }
  }
}
