package dev.gatesmith.agents.mapping.propose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.agents.concurrent.FakeTime;
import dev.gatesmith.agents.llm.CommandModel;
import dev.gatesmith.agents.llm.LanguageModel;
import dev.gatesmith.agents.llm.Prompt;
import dev.gatesmith.agents.llm.Reply;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.folder.StopCause;
import dev.gatesmith.agents.mapping.folder.Summary;
import dev.gatesmith.circuit.run.Budget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TranscriptTest {
  /** 40 characters, with the line break between its parts. */
  private static final Prompt PROMPT = new Prompt("", "x".repeat(39));

  @TempDir Path folder;
  private final List<String> shown = new ArrayList<>();
  private Reply next;

  @ParameterizedTest
  @CsvSource({
    "CUT_OFF, half, cut off",
    "REFUSED, no, refused",
    "COMPLETE, <think>hm</think>, empty"
  })
  void fiveUnusableRepliesInARowStopTheRunDespiteGoodPlans(
      Reply.Ending ending, String text, String fault) {
    Transcript transcript = open((prompt, budget, listener) -> next, Long.MAX_VALUE);
    for (int i = 1; i <= 9; i++) {
      next = Reply.uncounted(PROMPT, "fine", Reply.Ending.COMPLETE);
      transcript.ask(1, Transcript.PLAN, i, PROMPT);
      next = i == 5 ? next : Reply.uncounted(PROMPT, text, ending);
      transcript.ask(1, "1.1." + i, 1, PROMPT);
    }
    assertThatThrownBy(() -> transcript.ask(1, "1.2.1", 1, PROMPT))
        .hasMessageContaining("5 replies in a row were " + fault)
        .isInstanceOfSatisfying(
            NoMoreRepliesException.class,
            e -> assertThat(e.stopCause()).isEqualTo(StopCause.MODEL_FAILED));
  }

  @Test
  void abandonedRequestsCountTowardsTheTokensAlsoAfterResuming() {
    var silent = new CommandModel("exec sleep 60", 0, Map.of(), new FakeTime());
    assertThatThrownBy(() -> open(silent, 15).ask(1, "1.1.1", 1, PROMPT))
        .hasMessageContaining("tokens were used up");
    assertThat(open(silent, 15).tokens()).isEqualTo(new Summary.Tokens(20, 0, true));
  }

  @Test
  void aCommandsStandardErrorIsShownButIsNoPartOfTheStoredReason() {
    var failing =
        new CommandModel("echo unrecognizable-secret >&2; exit 127", 60, Map.of(), new FakeTime());
    assertThatThrownBy(() -> open(failing, 100).ask(1, "1.1.1", 1, PROMPT))
        .hasMessage("the command ended with status 127");
    assertThat(shown).containsExactly("unrecognizable-secret");
  }

  private Transcript open(LanguageModel model, long maxTokens) {
    var listener =
        new ModelListener() {
          @Override
          public void commandFailed(String standardError) {
            shown.add(standardError);
          }
        };
    return new Transcript(
        new RunFolder(folder),
        new ProposalSource.Live("m", model),
        maxTokens,
        Budget.unlimited(),
        listener);
  }
}
