package dev.gatesmith.agents.llm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.agents.concurrent.TimeSource;
import dev.gatesmith.agents.concurrent.Waiting;
import dev.gatesmith.circuit.run.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.TimeoutException;

/**
 * Posts JSON with a time-out, and can be cancelled. It follows no redirect, so a key goes to one
 * address only.
 */
final class HttpTransport {
  /** Without this, a firewall that drops packets would look like a slow model. */
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(30);

  /** The body is redacted. The wait is 0 if the server names none. */
  record Response(int status, double retryAfterSeconds, String body) {}

  private final HttpClient client;
  private final Optional<HttpsProxy> proxy;
  private final Secrets secrets;
  private final TimeSource time;
  private volatile boolean hasAnswered;

  HttpTransport(Optional<HttpsProxy> proxy, Secrets secrets, TimeSource time) {
    this.proxy = proxy;
    this.secrets = secrets;
    this.time = time;
    // Some local servers drop the body of a request that offers an upgrade to HTTP/2.
    var builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT);
    proxy.ifPresent(chosen -> builder.proxy(chosen.selector()));
    client = builder.build();
  }

  /** Returns any status. Throws {@link TransientFailure} if the connection fails. */
  Response post(ChatRequest request, double timeoutSeconds, Budget budget) throws TimeoutException {
    try {
      Response response = Waiting.forResult(() -> send(request), timeoutSeconds, time, budget);
      hasAnswered = true;
      return response;
    } catch (IOException e) {
      String route =
          URI.create(request.url()).getAuthority()
              + proxy.map(chosen -> " through the proxy " + chosen).orElse("");
      throw new TransientFailure(
          hasAnswered ? TransientFailure.Kind.OTHER : TransientFailure.Kind.NEVER_REACHED,
          Excerpt.after("no answer from " + route, Excerpt.head(secrets.redact(describe(e)))));
    }
  }

  private Response send(ChatRequest request) throws IOException, InterruptedException {
    var builder =
        HttpRequest.newBuilder(URI.create(request.url()))
            .POST(BodyPublishers.ofString(request.body()));
    builder.header("Content-Type", "application/json");
    request.headers().forEach(builder::header);
    // The client sends this header in the CONNECT request only, and not on to the server.
    proxy
        .flatMap(HttpsProxy::authorization)
        .ifPresent(value -> builder.header("Proxy-Authorization", value));
    var response = client.send(builder.build(), BodyHandlers.ofInputStream());
    double wait = response.headers().firstValue("Retry-After").map(this::seconds).orElse(0.0);
    // There is no body when a proxy refuses the tunnel.
    try (InputStream in = response.body()) {
      String text = in == null ? "" : new String(in.readNBytes(Reply.MAX_BYTES), UTF_8);
      return new Response(response.statusCode(), wait, secrets.redact(text));
    }
  }

  /** Retry-After is a number of seconds or a date. */
  private double seconds(String retryAfter) {
    if (retryAfter.matches("\\d+(\\.\\d+)?")) {
      return Double.parseDouble(retryAfter);
    }
    try {
      var when = ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME);
      return Math.max(0, Duration.between(time.now(), when).toMillis() / 1000.0);
    } catch (DateTimeParseException e) {
      return 0;
    }
  }

  /** The client gives no message for a refused connection or an unknown host. */
  private static String describe(IOException failure) {
    return failure.getMessage() == null ? "cannot connect" : failure.getMessage();
  }
}
