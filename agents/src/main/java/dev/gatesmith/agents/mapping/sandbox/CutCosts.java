package dev.gatesmith.agents.mapping.sandbox;

import dev.gatesmith.mapper.operators.Cut;
import dev.gatesmith.mapper.operators.MatchedCut;
import dev.gatesmith.mapper.operators.RankCut;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * The answers that a sandboxed {@link RankCut} gave, to be given again in the parent. The sizer
 * needs the same cuts as the cover had, and so the parent finds them itself without running the
 * operator. False costs could only make it keep other cuts.
 *
 * <p>They travel in blocks, each after its length in bytes, and a length of 0 ends them.
 */
final class CutCosts implements RankCut {
  private static final int BLOCK_BYTES = 1 << 16;

  private final Queue<ByteBuffer> blocks = new ArrayDeque<>();

  private CutCosts() {}

  /** Refuses more than {@code maxCosts}, so that a corrupt reply cannot fill the heap. */
  static CutCosts read(DataInputStream in, long maxCosts) throws IOException {
    var costs = new CutCosts();
    long left = maxCosts;
    for (int length = in.readInt(); length != 0; length = in.readInt()) {
      left -= length / Double.BYTES;
      if (length < 0 || length > BLOCK_BYTES || length % Double.BYTES != 0 || left < 0) {
        throw new IOException("the reply has no costs of cuts");
      }
      byte[] block = new byte[length];
      in.readFully(block);
      costs.blocks.add(ByteBuffer.wrap(block));
    }
    return costs;
  }

  static void writeEnd(DataOutputStream out) throws IOException {
    out.writeInt(0);
  }

  @Override
  public double costOfLeaves(Cut cut) {
    return next();
  }

  @Override
  public double costOfCell(MatchedCut cut) {
    return next();
  }

  @Override
  public int extraCuts() {
    return (int) next();
  }

  private double next() {
    ByteBuffer block = blocks.peek();
    if (block == null) {
      return 0;
    }
    double cost = block.getDouble();
    if (!block.hasRemaining()) {
      blocks.remove();
    }
    return cost;
  }

  /** Sends an operator's answers as it gives them, so that the child need not hold them. */
  static final class Recorder implements RankCut {
    private final RankCut operator;
    private final DataOutputStream out;
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);

    Recorder(RankCut operator, DataOutputStream out) {
      this.operator = operator;
      this.out = out;
    }

    @Override
    public double costOfLeaves(Cut cut) {
      return record(operator.costOfLeaves(cut));
    }

    @Override
    public double costOfCell(MatchedCut cut) {
      return record(operator.costOfCell(cut));
    }

    @Override
    public int extraCuts() {
      return (int) record(operator.extraCuts());
    }

    /** Sends the last block, which is never empty. */
    void flush() {
      try {
        out.writeInt(block.position());
        out.write(block.array(), 0, block.position());
        block.clear();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private double record(double answer) {
      if (!block.hasRemaining()) {
        flush();
      }
      block.putDouble(answer);
      return answer;
    }
  }
}
