package dev.gatesmith.circuit.mount;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channel;
import java.nio.channels.Channels;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;

/** A stream in the form that {@link java.nio.file.Files} asks for. It cannot seek. */
final class StreamChannel implements SeekableByteChannel {
  private final Channel stream;
  private final long size;
  private long position;

  StreamChannel(InputStream in, long size) {
    this.stream = Channels.newChannel(in);
    this.size = size;
  }

  StreamChannel(OutputStream out) {
    this.stream = Channels.newChannel(out);
    this.size = 0;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (!(stream instanceof ReadableByteChannel in)) {
      throw new NonReadableChannelException();
    }
    int count = in.read(into);
    position += Math.max(0, count);
    return count;
  }

  @Override
  public int write(ByteBuffer from) throws IOException {
    if (!(stream instanceof WritableByteChannel out)) {
      throw new NonWritableChannelException();
    }
    int count = out.write(from);
    position += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long wanted) throws IOException {
    throw new IOException("this file system cannot seek");
  }

  @Override
  public long size() {
    return Math.max(size, position);
  }

  @Override
  public SeekableByteChannel truncate(long wanted) throws IOException {
    throw new IOException("this file system cannot truncate");
  }

  @Override
  public boolean isOpen() {
    return stream.isOpen();
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
