package dev.gatesmith.agents.llm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.concurrent.Waiting;
import dev.gatesmith.circuit.run.Budget;
import dev.langchain4j.http.client.HttpClient;
import dev.langchain4j.http.client.HttpClientBuilder;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.http.client.SuccessfulHttpResponse;
import dev.langchain4j.http.client.sse.ServerSentEventListener;
import dev.langchain4j.http.client.sse.ServerSentEventParser;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Carries one request for LangChain4j, in place of its own client, which hides Retry-After and
 * cannot be cancelled. It follows no redirect, so a key goes to one address only.
 */
final class Exchange implements HttpClient, HttpClientBuilder {
  private static final Set<Integer> PASSING_FAULTS = Set.of(408, 409, 429);

  private record Response(int status, HttpHeaders headers, String body) {}

  private final java.net.http.HttpClient client;
  private final double timeoutSeconds;
  private final Budget budget;
  private final UnaryOperator<String> censor;
  private @Nullable RuntimeException failure;
  private @Nullable String body;

  Exchange(
      java.net.http.HttpClient client,
      double timeoutSeconds,
      Budget budget,
      UnaryOperator<String> censor) {
    this.client = client;
    this.timeoutSeconds = timeoutSeconds;
    this.budget = budget;
    this.censor = censor;
  }

  /** Throws what kept the server from answering, before the library wrapped it. */
  void requireAnswer(RuntimeException thrown) {
    if (body == null) {
      throw failure == null ? thrown : failure;
    }
  }

  String body() {
    return Objects.requireNonNull(body);
  }

  @Override
  public SuccessfulHttpResponse execute(HttpRequest request) {
    try {
      Response response = Waiting.forResult(() -> send(request), timeoutSeconds, budget);
      requireSuccess(response);
      body = response.body();
      return SuccessfulHttpResponse.builder()
          .statusCode(response.status())
          .headers(response.headers().map())
          .body(response.body())
          .build();
    } catch (TimeoutException e) {
      failure = new Outage("the server gave no reply in time");
    } catch (IOException e) {
      String server = URI.create(request.url()).getAuthority();
      failure = new Outage("no answer from " + server + Outage.excerpt(censor.apply(e.toString())));
    } catch (Outage | ModelFailedException | BudgetEndedException e) {
      failure = e;
    }
    throw failure;
  }

  @Override
  public void execute(
      HttpRequest request, ServerSentEventParser parser, ServerSentEventListener listener) {
    throw new UnsupportedOperationException("replies are not streamed");
  }

  private Response send(HttpRequest request) throws IOException, InterruptedException {
    var builder =
        java.net.http.HttpRequest.newBuilder(URI.create(request.url()))
            .POST(BodyPublishers.ofString(request.body()));
    request.headers().forEach((name, values) -> values.forEach(it -> builder.header(name, it)));
    var response = client.send(builder.build(), BodyHandlers.ofInputStream());
    try (InputStream in = response.body()) {
      String text = new String(in.readNBytes(Reply.MAX_BYTES), UTF_8);
      return new Response(response.statusCode(), response.headers(), censor.apply(text));
    }
  }

  /** OpenAI also answers 429 when the credit is used up, which waiting does not mend. */
  private static void requireSuccess(Response response) {
    int status = response.status();
    if (status / 100 != 2) {
      String message = "the server answered " + status + Outage.excerpt(response.body());
      boolean mayPass =
          (status >= 500 || PASSING_FAULTS.contains(status))
              && !response.body().contains("insufficient_quota");
      throw mayPass
          ? new Outage(
              message,
              response.headers().firstValue("Retry-After").map(Exchange::seconds).orElse(-1.0))
          : Outage.lasting(message);
    }
  }

  /** Retry-After is a number of seconds or a date. Negative if it is neither. */
  private static double seconds(String retryAfter) {
    if (retryAfter.matches("\\d+(\\.\\d+)?")) {
      return Double.parseDouble(retryAfter);
    }
    try {
      var when = ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME);
      return Math.max(0, Duration.between(Instant.now(), when).toMillis() / 1000.0);
    } catch (DateTimeParseException e) {
      return -1;
    }
  }

  @Override
  public Duration connectTimeout() {
    return readTimeout();
  }

  @Override
  public HttpClientBuilder connectTimeout(Duration ignored) {
    return this;
  }

  @Override
  public Duration readTimeout() {
    return Duration.ofSeconds((long) Math.ceil(timeoutSeconds));
  }

  @Override
  public HttpClientBuilder readTimeout(Duration ignored) {
    return this;
  }

  @Override
  public HttpClient build() {
    return this;
  }
}
