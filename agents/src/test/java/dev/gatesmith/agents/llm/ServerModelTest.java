package dev.gatesmith.agents.llm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.concurrent.FakeTime;
import dev.gatesmith.circuit.run.Budget;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every model here has the mock's address, and an environment that the test makes up. */
class ServerModelTest {
  private static final String KEY = "made-up-key-0123456789";
  private static final Map<String, String> ENVIRONMENT =
      Map.of("OPENAI_API_KEY", KEY, "ANTHROPIC_API_KEY", KEY);

  private final MockServer server = new MockServer();
  private final FakeTime time = new FakeTime();
  private final RecordingListener listener = new RecordingListener();
  private Prompt prompt = new Prompt("the rules", "the question");
  private OptionalInt maxReplyTokens = OptionalInt.empty();
  private Budget budget = Budget.unlimited();

  @AfterEach
  void stopServer() {
    server.close();
  }

  @Test
  void speaksAnthropicsFormatAndLeavesRoomForThinking() {
    server.answers(
        200,
        """
        {"content": [{"type": "thinking", "thinking": "hm"}, {"type": "text", "text": "héllo"}],
         "stop_reason": "end_turn", "usage": {"input_tokens": 10, "output_tokens": 12000,
         "cache_read_input_tokens": 900, "cache_creation_input_tokens": 90}}""");
    assertThat(ask(Provider.ANTHROPIC))
        .isEqualTo(new Reply("héllo", new Reply.Usage(Reply.Ending.COMPLETE, 1000, 12_000, false)));
    MockServer.Request request = server.requests.get(0);
    assertThat(request.path()).isEqualTo("/v1/messages");
    assertThat(request.headers().getFirst("x-api-key")).isEqualTo(KEY);
    assertThat(request.headers().getFirst("anthropic-version")).isEqualTo("2023-06-01");
    assertThat(request.body())
        .hasToString(
            """
        {"model":"some-model","max_tokens":32000,"system":"the rules",\
        "messages":[{"role":"user","content":"the question"}]}""");
  }

  @Test
  void speaksOpenAisFormat() {
    says(Provider.OPENAI, "<think>hm</think>héllo", "stop");
    Reply reply = ask(Provider.OPENAI);
    assertThat(reply.answer()).isEqualTo("héllo");
    assertThat(reply.usage()).isEqualTo(new Reply.Usage(Reply.Ending.COMPLETE, 11, 7, false));
    MockServer.Request request = server.requests.get(0);
    assertThat(request.path()).isEqualTo("/v1/chat/completions");
    assertThat(request.headers().getFirst("Authorization")).isEqualTo("Bearer " + KEY);
    assertThat(request.headers().getFirst("Content-Type")).isEqualTo("application/json");
    assertThat(request.body())
        .hasToString(
            """
        {"model":"some-model","stream":false,"messages":[{"role":"system","content":"the rules"},\
        {"role":"user","content":"the question"}]}""");
  }

  @ParameterizedTest
  @CsvSource({"ANTHROPIC, max_tokens", "OPENAI, max_completion_tokens", "OLLAMA, max_tokens"})
  void theReplyLimitGoesByTheNameThatTheProviderReads(Provider provider, String name) {
    maxReplyTokens = OptionalInt.of(64_000);
    says(provider, "hi", "stop");
    ask(provider);
    assertThat(server.requests.get(0).body().path(name).asInt()).isEqualTo(64_000);
  }

  @Test
  void theDefaultLimitGivesWayToAModelsLowerOne() {
    server.answers(
        400, "max_tokens: 32000 > 8192, which is the maximum allowed number of output tokens");
    says(Provider.ANTHROPIC, "hi", "end_turn");
    LanguageModel model = model(Optional.of(Provider.ANTHROPIC), server.url());
    assertThat(model.ask(prompt, budget, listener).text()).isEqualTo("hi");
    model.ask(prompt, budget, listener);
    assertThat(server.requests)
        .map(request -> request.body().path("max_tokens").asInt())
        .containsExactly(32_000, 8192, 8192);
  }

  @ParameterizedTest
  @CsvSource({
    "ANTHROPIC, refusal, REFUSED", "ANTHROPIC, max_tokens, CUT_OFF",
        "ANTHROPIC, end_turn, COMPLETE",
    "OPENAI, content_filter, REFUSED", "OPENAI, length, CUT_OFF", "OPENAI, stop, COMPLETE"
  })
  void anEmptyReplySaysHowItEnded(Provider provider, String finish, Reply.Ending ending) {
    says(provider, "", finish);
    assertThat(ask(provider)).isEqualTo(new Reply("", new Reply.Usage(ending, 11, 7, false)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      200 | {"choices": [{"finish_reason": "stop", "message": {"content": null, "refusal": "No."}}]}
      400 | {"error": {"param": "prompt", "code": "content_filter", "status": 400}}
      400 | {"error": {"message": "flagged as potentially violating our usage policy", "code": "invalid_prompt"}}
      403 | {"error": {"code": 403, "metadata": {"flagged_input": "the question"}}}
      """)
  void aModeratedPromptIsARefusalAndNoFailure(int status, String body) {
    server.answers(status, body);
    assertThat(ask(Provider.OPENAI).usage().ending()).isEqualTo(Reply.Ending.REFUSED);
    assertThat(server.requests).hasSize(1);
  }

  @Test
  void readsTheTextOfContentInParts() {
    server.answers(
        200,
        """
        {"choices": [{"finish_reason": "stop", "message": {"content": [
          {"type": "thinking", "thinking": [{"type": "text", "text": "hm"}]},
          {"type": "text", "text": "one, "}, {"type": "text", "text": "two"}]}}]}""");
    assertThat(ask(Provider.OPENAI).text()).isEqualTo("one, two");
  }

  @Test
  void asksAgainAfterEachKindOfTransientFailure() {
    server.answers(529, "overloaded");
    server.hangsUp();
    server.answers(200, "<html>a gateway's page</html>");
    server.answers(200, "{\"error\": {\"code\": 502, \"message\": \"the model is down\"}}");
    server.answers(200, "{\"choices\": [{\"message\": {\"content\": {\"odd\": 1}}}]}");
    says(Provider.OPENAI, "half", "error");
    says(Provider.OPENAI, "at last", "stop");
    assertThat(ask(Provider.OPENAI).text()).isEqualTo("at last");
    assertThat(listener.retries).hasSize(6);
    assertThat(listener.unanswered).map(Reply.Usage::outputTokens).containsExactly(7L);
  }

  @Test
  void backsOffForMinutesWithJitter() {
    server.answers(429, "slow down");
    assertThatThrownBy(() -> ask(Provider.OPENAI))
        .isInstanceOf(ModelFailedException.class)
        .hasMessage("the server answered 429: slow down (tried 10 times)");
    List<Integer> least = List.of(2, 4, 8, 16, 32, 60, 60, 60, 60);
    assertThat(time.sleeps())
        .doesNotHaveDuplicates()
        .zipSatisfy(least, (wait, base) -> assertThat(wait).isBetween(1.0 * base, 1.25 * base));
  }

  @Test
  void waitsAsLongAsRetryAfterSaysWithinReason() {
    server.answers(429, "{}", "Retry-After", "100");
    server.answers(503, "{}", "Retry-After", "Wed, 21 Oct 2015 07:33:00 GMT");
    server.answers(429, "{}", "Retry-After", "86400");
    assertThatThrownBy(() -> ask(Provider.OPENAI)).hasMessageContaining("asks to wait 86400 s");
    // The clock starts at 07:28:00.
    assertThat(time.sleeps()).containsExactly(100.0, 200.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      429 | {"error": {"code": "insufficient_quota"}}
      429 | {"error": {"code": "project_spend_limit_exceeded"}}
      429 | {"error": {"details": {"error_code": "enforced_spend_limit_reached"}}}
      401 | {"error": "Incorrect API key: made-up-key-0123456789"}
      """)
  void aWrongKeyOrNoCreditStopsAtOnceAndTheKeyIsNotShown(int status, String body) {
    server.answers(status, body);
    assertThatThrownBy(() -> ask(Provider.ANTHROPIC))
        .isInstanceOf(ModelFailedException.class)
        .hasMessageContaining("answered " + status)
        .hasMessageNotContaining(KEY);
    assertThat(server.requests).hasSize(1);
  }

  @Test
  void requestsThatTimeOutAreFewAndAreCounted() {
    server.staysSilentWhile(() -> time.advance(601));
    assertThatThrownBy(() -> ask(Provider.OLLAMA))
        .hasMessage("the server gave no reply within 600 s (tried 3 times)");
    // The prompt has 22 characters.
    assertThat(listener.unanswered)
        .hasSize(3)
        .allMatch(usage -> usage.inputTokens() == 6 && usage.estimated());
  }

  @Test
  void aRequestThatIsCancelledIsCounted() {
    var isCancelled = new AtomicBoolean();
    budget = budget.cancelledBy(isCancelled::get);
    server.staysSilentWhile(() -> isCancelled.set(true));
    assertThatThrownBy(() -> ask(Provider.OLLAMA)).isInstanceOf(BudgetEndedException.class);
    assertThat(listener.unanswered).hasSize(1);
  }

  @Test
  void aServerThatNeverAnswersIsGivenUpSoon() {
    server.hangsUp();
    assertThatThrownBy(() -> ask(Provider.VLLM))
        .hasMessageContainingAll("no answer from 127.0.0.1", "tried 4 times");
  }

  @Test
  void aServerOfNoNamedProviderIsSentNoKey() {
    says(Provider.OPENAI, "hi", "stop");
    model(Optional.empty(), server.url() + "/api/").ask(prompt, budget, listener);
    assertThat(server.requests.get(0).path()).isEqualTo("/api/chat/completions");
    assertThat(server.requests.get(0).headers().values().toString()).doesNotContain(KEY);
  }

  @Test
  void aKeyFollowsNoRedirect() {
    server.answers(307, "moved", "Location", server.url() + "/elsewhere");
    assertThatThrownBy(() -> ask(Provider.OPENAI)).hasMessageContaining("307");
    assertThat(server.requests).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"2051, true", "4096, true", "4400, false", "5600, false"})
  void warnsOfAPromptThatTheServerCutShort(int counted, boolean warns) {
    prompt = new Prompt("", "x".repeat(20_000));
    server.answers(
        200,
        """
        {"choices": [{"message": {"content": "hi"}}],
         "usage": {"prompt_tokens": %d, "completion_tokens": 1}}"""
            .formatted(counted));
    ask(Provider.OLLAMA);
    assertThat(listener.warnings.toString().contains("OLLAMA_CONTEXT_LENGTH")).isEqualTo(warns);
  }

  private Reply ask(Provider provider) {
    return model(Optional.of(provider), server.url()).ask(prompt, budget, listener);
  }

  private LanguageModel model(Optional<Provider> provider, String url) {
    var options =
        new ServerModel.Options(provider, "some-model", Optional.of(url), maxReplyTokens, 600);
    return new ServerModel(options, ENVIRONMENT, time);
  }

  private void says(Provider provider, String text, String finish) {
    String anthropic =
        """
        {"content": [%s], "stop_reason": "%s", "usage": {"input_tokens": 11, "output_tokens": 7}}""";
    String openAi =
        """
        {"choices": [{"message": {"role": "assistant", "content": "%s"}, "finish_reason": "%s"}],
         "usage": {"prompt_tokens": 11, "completion_tokens": 7}}""";
    String block = text.isEmpty() ? "" : "{\"type\": \"text\", \"text\": \"" + text + "\"}";
    server.answers(
        200,
        provider == Provider.ANTHROPIC
            ? anthropic.formatted(block, finish)
            : openAi.formatted(text, finish));
  }
}
