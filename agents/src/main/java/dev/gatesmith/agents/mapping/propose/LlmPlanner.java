package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.llm.Prompt;
import dev.gatesmith.agents.llm.Reply;
import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.folder.Settings;
import dev.gatesmith.agents.mapping.plan.Iteration;
import dev.gatesmith.agents.mapping.plan.Plan;
import dev.gatesmith.agents.mapping.plan.PlanReader;
import dev.gatesmith.agents.mapping.plan.Planner;
import dev.gatesmith.agents.mapping.plan.Signals;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import java.util.List;
import java.util.Optional;

/** Asks a model for the plan. If no attempt gives a valid one, the rules plan that iteration. */
public record LlmPlanner(
    Settings settings, Prompts prompts, Transcript transcript, Planner fallback)
    implements Planner {
  @Override
  public Plan plan(List<Iteration> history, Program current, Score currentScore) {
    Signals signals = settings.signals(history);
    Prompt first = prompts.planner(history, signals, current, currentScore);
    Prompt prompt = first;
    for (int attempt = 1; attempt - 1 <= settings.repairs(); attempt++) {
      Optional<Reply> reply = transcript.ask(history.size() + 1, Transcript.PLAN, attempt, prompt);
      if (reply.isEmpty()) {
        break;
      }
      try {
        return PlanReader.read(Transcript.answerOf(reply.get()), signals);
      } catch (Rejection e) {
        prompt = Prompts.withFeedback(first, "Your last plan was not valid: " + e.reason());
      }
    }
    return fallback.plan(history, current, currentScore);
  }
}
