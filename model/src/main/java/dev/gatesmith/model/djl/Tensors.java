package dev.gatesmith.model.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Copies floats into memory that PyTorch owns.
 *
 * <p>DJL would wrap a new direct buffer instead. That is freed only when the garbage collector gets
 * to it, and its chance alignment changes the last bits of a matrix product.
 */
final class Tensors {
  /** At most one for each thread that has ever been copying at the same time. */
  private static final Queue<ByteBuffer> IDLE_BUFFERS = new ConcurrentLinkedQueue<>();

  private Tensors() {}

  static NDArray of(NDManager memory, float[] values, Shape shape) {
    int size = Math.multiplyExact(Float.BYTES, values.length);
    ByteBuffer buffer = IDLE_BUFFERS.poll();
    if (buffer == null || buffer.capacity() < size) {
      buffer = ByteBuffer.allocateDirect(Math.max(size, 2 * Integer.highestOneBit(size)));
    }
    ByteBuffer bytes = buffer.slice(0, size).order(ByteOrder.nativeOrder());
    bytes.asFloatBuffer().put(values);
    try (NDArray borrowed = memory.create(bytes, shape, DataType.FLOAT32)) {
      return borrowed.duplicate();
    } finally {
      IDLE_BUFFERS.add(buffer);
    }
  }
}
