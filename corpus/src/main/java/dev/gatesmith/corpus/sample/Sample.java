package dev.gatesmith.corpus.sample;

import dev.gatesmith.corpus.network.NetworkType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one task made. It has no files and no rows if a proof did not fit in its counted work.
 *
 * @param files by their paths in the design's folder, in the order in which to save them
 * @param rows one for each network
 */
public record Sample(Map<String, byte[]> files, List<Row> rows) implements Serializable {
  static final Sample WITHHELD = new Sample(Map.of(), List.of());

  /** The figures of a network and of its netlists. */
  public record Row(
      NetworkType network,
      int gates,
      int inverters,
      int depth,
      @Nullable Figures luts,
      @Nullable Figures cells)
      implements Serializable {}

  /** Of a mapped netlist. Area and delay are rounded as they are written. */
  public record Figures(int gates, int depth, BigDecimal area, BigDecimal delay)
      implements Serializable {}
}
