package dev.gatesmith.verify.equivalence;

/**
 * Bounds the work that one round spends on refuting false candidates, which in a large memory can
 * take far longer than the proof. Each time the quota runs out it is renewed for gates of higher
 * fanout only, so that enables and selects late in the sweep are still served.
 */
final class RefutationQuota {
  private static final int FANOUT_GROWTH = 4;

  private final long renewal;
  private long left;
  private long minFanout = 1;

  RefutationQuota(long work) {
    renewal = work / 2;
    left = work;
  }

  boolean covers(int fanoutCount) {
    return fanoutCount >= minFanout;
  }

  void spend(long work) {
    left -= work;
    if (left <= 0 && minFanout <= Integer.MAX_VALUE) {
      minFanout *= FANOUT_GROWTH;
      left = renewal;
    }
  }
}
