package dev.gatesmith.data.training;

import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.Shard;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Interleaves the shards of several datasets, so that any range of them holds the datasets in
 * proportion to their sizes.
 */
final class Corpus {
  private record Placed(Shard shard, double place) {}

  private Corpus() {}

  static List<Shard> interleave(List<Dataset> datasets, long seed) {
    var random = new Random(seed);
    var all = new ArrayList<Placed>();
    for (Dataset dataset : datasets) {
      var shards = new ArrayList<>(dataset.shards());
      Collections.shuffle(shards, random);
      for (int i = 0; i < shards.size(); i++) {
        all.add(new Placed(shards.get(i), (i + 0.5) / shards.size()));
      }
    }
    all.sort(Comparator.comparingDouble(Placed::place));
    return all.stream().map(Placed::shard).toList();
  }
}
