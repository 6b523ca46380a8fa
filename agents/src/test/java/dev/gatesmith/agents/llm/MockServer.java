package dev.gatesmith.agents.llm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server on the loopback address that gives scripted answers, and repeats the last. */
final class MockServer implements AutoCloseable {
  record Request(String path, Headers headers, JsonNode body) {}

  final List<Request> requests = new CopyOnWriteArrayList<>();
  private final Queue<HttpHandler> script = new ConcurrentLinkedQueue<>();
  private final HttpServer server;
  private HttpHandler current;

  MockServer() {
    try {
      server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::serve);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** The headers are names and values in turn. */
  void answers(int status, String body, String... headers) {
    script.add(
        exchange -> {
          for (int i = 0; i < headers.length; i += 2) {
            exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
          }
          exchange.getResponseHeaders().add("Connection", "close");
          exchange.sendResponseHeaders(status, 0);
          exchange.getResponseBody().write(body.getBytes(UTF_8));
          exchange.close();
        });
  }

  /** Leaves the request open. */
  void staysSilentWhile(Runnable event) {
    script.add(exchange -> event.run());
  }

  void hangsUp() {
    script.add(HttpExchange::close);
  }

  private void serve(HttpExchange exchange) throws IOException {
    JsonNode body = new ObjectMapper().readTree(exchange.getRequestBody().readAllBytes());
    requests.add(
        new Request(exchange.getRequestURI().getPath(), exchange.getRequestHeaders(), body));
    current = script.isEmpty() ? current : script.remove();
    current.handle(exchange);
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
