package dev.gatesmith.cli.command.datapath;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.llm.LanguageModel;
import dev.gatesmith.agents.llm.ModelFailedException;
import dev.gatesmith.agents.llm.Prompt;
import dev.gatesmith.agents.llm.Reply;
import dev.gatesmith.agents.llm.RequestListener;
import dev.gatesmith.api.DatapathOptions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.terminal.Terminal;
import java.time.Duration;
import java.util.Optional;

/** Puts the prompts of a datapath search to a language model. */
final class ModelAdvisor implements DatapathOptions.Advisor {
  private static final String ROLE =
      "You are an expert in computer arithmetic and logic synthesis.";

  private final LanguageModel model;
  private final Terminal terminal;
  private boolean hasAnswered;

  ModelAdvisor(LanguageModel model, Terminal terminal) {
    this.model = model;
    this.terminal = terminal;
  }

  /**
   * A model that fails at once is the user's to mend. One that fails later costs only its advice.
   */
  @Override
  public Optional<String> ask(String prompt, Optional<Duration> limit) {
    var listener =
        new RequestListener() {
          @Override
          public void warning(String text) {
            terminal.note(text);
          }
        };
    try {
      Reply reply =
          model.ask(
              new Prompt(ROLE, prompt),
              terminal.interruption().startBudget(limit.orElse(null)),
              listener);
      hasAnswered = true;
      return Optional.of(reply.answer());
    } catch (BudgetEndedException e) {
      return Optional.empty();
    } catch (ModelFailedException e) {
      String cause = (e.getMessage() + "\n" + e.standardError()).strip();
      if (!hasAnswered) {
        throw new BadInputException("the model gave no reply: " + cause);
      }
      terminal.note("the search goes on without the model's reply: " + cause);
      return Optional.empty();
    }
  }
}
