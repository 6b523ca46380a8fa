package dev.gatesmith.data.store;

import dev.gatesmith.model.djl.PredictorLearner;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;

/**
 * An example for a small predictor: rows of features, and what to predict for each. The rows belong
 * together, as the cuts of one node do. The arrays are not to be changed.
 *
 * @param features row by row, each as long as the others
 * @param labels one for each row
 * @param isHeldOut whether the example is in the validation split
 */
@SuppressWarnings("ArrayRecordComponent")
public record FeatureRows(float[] features, float[] labels, boolean isHeldOut)
    implements PredictorLearner.Group {
  /**
   * In a shard: the numbers of rows and of features in a row (16 bits each), the flag of the split,
   * the features and the labels.
   */
  public static final RecordFormat<FeatureRows> FORMAT = new Format();

  /** The most rows, and the most features in a row. */
  public static final int MAX_SIDE = 1024;

  public FeatureRows {
    if (labels.length == 0 || features.length == 0 || features.length % labels.length != 0) {
      throw new IllegalArgumentException("the features do not fill a row for each label");
    }
    if (Math.max(labels.length, features.length / labels.length) > MAX_SIDE) {
      throw new IllegalArgumentException("more than " + MAX_SIDE + " rows or features");
    }
  }

  public int rows() {
    return labels.length;
  }

  public int width() {
    return features.length / labels.length;
  }

  private static final class Format implements RecordFormat<FeatureRows> {
    /** "GSFR" in ASCII. */
    @Override
    public int magic() {
      return 0x47534652;
    }

    @Override
    public int version() {
      return 3;
    }

    @Override
    public void write(FeatureRows example, DataOutputStream out) throws IOException {
      out.writeShort(example.rows());
      out.writeShort(example.width());
      out.writeBoolean(example.isHeldOut);
      for (float[] values : List.of(example.features, example.labels)) {
        for (float value : values) {
          out.writeFloat(value);
        }
      }
    }

    @Override
    public FeatureRows read(DataInputStream in, int version) throws IOException {
      int rows = ShardFormat.atMost(in.readShort(), MAX_SIDE);
      int width = ShardFormat.atMost(in.readShort(), MAX_SIDE);
      boolean isHeldOut = in.readBoolean();
      return new FeatureRows(floats(in, rows * width), floats(in, rows), isHeldOut);
    }

    private static float[] floats(DataInputStream in, int count) throws IOException {
      float[] values = new float[count];
      for (int i = 0; i < count; i++) {
        values[i] = in.readFloat();
      }
      return values;
    }
  }
}
