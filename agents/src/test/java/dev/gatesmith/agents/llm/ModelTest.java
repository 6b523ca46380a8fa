package dev.gatesmith.agents.llm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.gatesmith.circuit.run.Budget;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every request goes to a server that the test starts on the loopback address. */
class ModelTest {
  private static final String KEY = "made-up-key-0123456789";
  private static final Prompt PROMPT = new Prompt("the rules", "the question");
  private static final int SILENCE = 0;

  private record Answer(int status, String retryAfter, String body) {}

  private record Request(String path, String key, String body, long nanos) {}

  private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private HttpServer server;

  @BeforeEach
  void startServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/", this::serve);
    server.start();
  }

  @AfterEach
  void stopServer() {
    server.stop(0);
  }

  @ParameterizedTest
  @EnumSource(names = {"OPENAI", "ANTHROPIC"})
  void speaksTheWireFormatAndCountsTokens(Provider provider) {
    boolean isAnthropic = provider == Provider.ANTHROPIC;
    says(provider, "<think>hm</think>héllo", isAnthropic ? "end_turn" : "stop");
    Reply reply = ask(provider, 60);
    assertThat(reply.answer()).isEqualTo("héllo");
    assertThat(reply.usage()).isEqualTo(new Reply.Usage(Reply.Ending.COMPLETE, 11, 7, false));
    Request request = requests.get(0);
    assertThat(request.path()).isEqualTo(isAnthropic ? "/v1/messages" : "/v1/chat/completions");
    assertThat(request.key()).isEqualTo(isAnthropic ? KEY : "Bearer " + KEY);
    assertThat(request.body()).contains("the rules", "the question", "some-model");
  }

  @ParameterizedTest
  @EnumSource(names = {"OPENAI", "ANTHROPIC"})
  void tellsRefusedCutOffAndEmptyRepliesApart(Provider provider) {
    boolean isAnthropic = provider == Provider.ANTHROPIC;
    says(provider, "", isAnthropic ? "refusal" : "content_filter");
    says(provider, "half", isAnthropic ? "max_tokens" : "length");
    says(provider, "", isAnthropic ? "end_turn" : "stop");
    assertThat(ask(provider, 60).usage().ending()).isEqualTo(Reply.Ending.REFUSED);
    assertThat(ask(provider, 60).usage().ending()).isEqualTo(Reply.Ending.CUT_OFF);
    assertThat(ask(provider, 60).answer()).isEmpty();
  }

  @Test
  void aRefusalFieldIsARefusal() {
    answers.add(
        new Answer(
            200,
            "",
            """
            {"choices": [{"finish_reason": "stop",
              "message": {"role": "assistant", "content": null, "refusal": "No."}}]}"""));
    Reply reply = ask(Provider.OPENAI, 60);
    assertThat(reply.text()).isEqualTo("No.");
    assertThat(reply.usage().ending()).isEqualTo(Reply.Ending.REFUSED);
  }

  @ParameterizedTest
  @EnumSource(names = {"OPENAI", "ANTHROPIC"})
  void waitsAsToldAndAsksAgainAfterAnOutage(Provider provider) {
    answers.add(new Answer(429, "1", "{}"));
    answers.add(new Answer(529, "Wed, 21 Oct 2015 07:28:00 GMT", "overloaded"));
    answers.add(new Answer(200, "", "<html>a proxy's page</html>"));
    says(provider, "at last", "stop");
    assertThat(ask(provider, 60).text()).isEqualTo("at last");
    assertThat(requests.get(1).nanos() - requests.get(0).nanos()).isGreaterThan(999_000_000);
  }

  @Test
  void silenceTimesOut() {
    IntStream.range(0, 5).forEach(i -> answers.add(new Answer(SILENCE, "", "")));
    assertThatThrownBy(() -> ask(Provider.OLLAMA, 0.05))
        .isInstanceOf(ModelFailedException.class)
        .hasMessageContaining("no reply in time (tried 5 times)");
  }

  @Test
  void aWrongKeyOrNoCreditStopsAtOnceAndTheKeyIsNotShown() {
    answers.add(new Answer(401, "", "{\"error\": \"Incorrect API key: " + KEY + "\"}"));
    answers.add(new Answer(429, "", "{\"error\": {\"code\": \"insufficient_quota\"}}"));
    assertThatThrownBy(() -> ask(Provider.OPENAI, 60))
        .hasMessageContaining("401")
        .hasMessageNotContaining(KEY);
    assertThatThrownBy(() -> ask(Provider.OPENAI, 60)).hasMessageContaining("insufficient_quota");
    assertThat(requests).hasSize(2);
  }

  @Test
  void aCommandGetsThePromptAndIsHeldToItsTime() {
    assertThat(run("tr a-z A-Z", 60).text()).isEqualTo("THE RULES\nTHE QUESTION");
    assertThatThrownBy(() -> run("echo oops >&2; exit 3", 60)).hasMessageContaining("3: oops");
    assertThatThrownBy(() -> run("exec sleep 60", 0.05)).hasMessageContaining("no reply in time");
  }

  private static Reply run(String command, double seconds) {
    return new CommandModel(command, seconds).ask(PROMPT, Budget.unlimited());
  }

  private Reply ask(Provider provider, double seconds) {
    String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/v1";
    var options = new ServerModel.Options(provider, "some-model", Optional.of(url), seconds, 0.01);
    return new ServerModel(options, Map.of(provider.keyVariable(), KEY))
        .ask(PROMPT, Budget.unlimited());
  }

  private void says(Provider provider, String text, String ending) {
    String anthropic =
        """
        {"id": "1", "type": "message", "role": "assistant", "content": [%s], "stop_reason": "%s",
         "usage": {"input_tokens": 11, "output_tokens": 7}}""";
    String openAi =
        """
        {"id": "1", "choices": [{"index": 0, "message": {"role": "assistant", "content": "%s"},
         "finish_reason": "%s"}], "usage": {"prompt_tokens": 11, "completion_tokens": 7}}""";
    String block = text.isEmpty() ? "" : "{\"type\": \"text\", \"text\": \"" + text + "\"}";
    String body =
        provider == Provider.ANTHROPIC
            ? anthropic.formatted(block, ending)
            : openAi.formatted(text, ending);
    answers.add(new Answer(200, "", body));
  }

  private void serve(HttpExchange exchange) throws IOException {
    var headers = exchange.getRequestHeaders();
    requests.add(
        new Request(
            exchange.getRequestURI().getPath(),
            headers.getFirst(headers.containsKey("x-api-key") ? "x-api-key" : "Authorization"),
            new String(exchange.getRequestBody().readAllBytes(), UTF_8),
            System.nanoTime()));
    Answer answer = answers.remove();
    if (answer.status() != SILENCE) {
      if (!answer.retryAfter().isEmpty()) {
        exchange.getResponseHeaders().add("Retry-After", answer.retryAfter());
      }
      exchange.sendResponseHeaders(answer.status(), 0);
      exchange.getResponseBody().write(answer.body().getBytes(UTF_8));
      exchange.close();
    }
  }
}
