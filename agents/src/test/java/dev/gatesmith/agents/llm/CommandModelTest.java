package dev.gatesmith.agents.llm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.agents.concurrent.FakeTime;
import dev.gatesmith.circuit.run.Budget;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CommandModelTest {
  private static final String KEY = "made-up-0123456789";

  private final FakeTime time = new FakeTime();
  private final RecordingListener listener = new RecordingListener();

  @Test
  void theCommandGetsThePromptAndItsReplyHoldsNoKey() {
    assertThat(run("tr a-z A-Z; echo \" $SOME_API_KEY\"").text())
        .isEqualTo("THE RULES\nTHE QUESTION [key]\n");
  }

  @Test
  void aFailingCommandIsRetriedForMinutesAndItsKeysAreNotRepeated() {
    String command =
        "echo \"using $SOME_API_KEY\n> Authorization: Bearer from-a-file-123\n> x-api-key: from-a-file-456\noops\" >&2; exit 3";
    String redacted = "using [key] > Authorization: Bearer [key] > x-api-key: [key] oops";
    assertThatThrownBy(() -> run(command))
        .hasMessage("the command ended with status 3 (tried 10 times)")
        .isInstanceOfSatisfying(
            ModelFailedException.class, e -> assertThat(e.standardError()).isEqualTo(redacted));
    assertThat(listener.retries).containsOnly("the command ended with status 3: " + redacted);
    assertThat(time.sleeps().stream().mapToDouble(wait -> wait).sum()).isGreaterThan(300);
  }

  @Test
  void aCommandThatCannotRunIsNotRetried() {
    assertThatThrownBy(() -> run("exit 127")).isInstanceOf(ModelFailedException.class);
    assertThat(time.sleeps()).isEmpty();
  }

  @Test
  void aCommandIsHeldToItsTimeAndCounted() {
    var model = new CommandModel("exec sleep 60", 0, Map.of(), time);
    assertThatThrownBy(() -> model.ask(new Prompt("", ""), Budget.unlimited(), listener))
        .hasMessageContaining("no reply within 0 s");
    assertThat(listener.unanswered).hasSize(3);
  }

  private Reply run(String command) {
    return new CommandModel(command, 60, Map.of("SOME_API_KEY", KEY), time)
        .ask(new Prompt("the rules", "the question"), Budget.unlimited(), listener);
  }
}
