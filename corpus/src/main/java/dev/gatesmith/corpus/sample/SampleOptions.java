package dev.gatesmith.corpus.sample;

import dev.gatesmith.corpus.network.NetworkType;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is made of each design and recipe.
 *
 * @param lutInputs 0 for no LUT netlists
 * @param cells null for no cell netlists
 * @param gzip whether GraphML is compressed
 */
public record SampleOptions(
    List<NetworkType> networks,
    int lutInputs,
    @Nullable CellTarget cells,
    boolean probabilities,
    boolean gzip,
    long seed)
    implements Serializable {
  public SampleOptions {
    networks = networks.stream().distinct().sorted().toList();
  }

  /** The networks and netlists that one recipe gives. */
  public int circuitsPerRecipe() {
    return networks.size() * (1 + (lutInputs > 0 ? 1 : 0) + (cells != null ? 1 : 0));
  }
}
