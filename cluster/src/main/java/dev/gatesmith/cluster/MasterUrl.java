package dev.gatesmith.cluster;

import dev.gatesmith.circuit.run.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;

/** The word after {@code --spark}. */
record MasterUrl(String url) {
  private static final String STANDALONE = "spark://";
  private static final int CONNECT_MILLIS = 10_000;

  /** Whether tasks run in the driver's own process. */
  boolean isInProcess() {
    return url.equals("local") || url.startsWith("local[");
  }

  /** Whether no other machine needs to reach the driver. */
  boolean isOnThisMachine() {
    return isInProcess() || url.matches("spark://(localhost|127\\.0\\.0\\.1):\\d+");
  }

  /** Fails at once if no master listens. Spark would retry for a minute, and then give no cause. */
  void requireListening() {
    var causes = new ArrayList<String>();
    for (InetSocketAddress address : standaloneAddresses()) {
      try (var socket = new Socket()) {
        socket.connect(address, CONNECT_MILLIS);
        return;
      } catch (IOException e) {
        causes.add(e instanceof UnknownHostException ? "unknown host" : e.getMessage());
      }
    }
    if (!causes.isEmpty()) {
      throw refusal("no master answers there: " + String.join(", ", causes));
    }
  }

  BadInputException refusal(String cause) {
    return BadInputException.in("--spark " + url, cause);
  }

  /** A standalone cluster may list standby masters after commas. */
  private List<InetSocketAddress> standaloneAddresses() {
    if (!url.startsWith(STANDALONE)) {
      return List.of();
    }
    var addresses = new ArrayList<InetSocketAddress>();
    for (String one : url.substring(STANDALONE.length()).split(",", -1)) {
      try {
        var uri = new URI(STANDALONE + one);
        addresses.add(new InetSocketAddress(uri.getHost(), uri.getPort()));
      } catch (URISyntaxException | IllegalArgumentException e) {
        throw refusal("expected a host and a port, as in spark://head:7077");
      }
    }
    return addresses;
  }
}
