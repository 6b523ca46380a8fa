package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.llm.Prompt;
import dev.gatesmith.agents.llm.Reply;
import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.program.Edits;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import java.util.function.Function;

/** Asks a model for an edit, and sends the compiler's errors back to it a few times. */
public record LlmGenerator(int repairs, Prompts prompts, Transcript transcript)
    implements CandidateGenerator {
  private static final int MAX_CHANGE_LENGTH = 400;

  @Override
  public Proposal generate(Assignment assignment, Function<Program, Score> evaluator) {
    String source = assignment.source();
    String change = "";
    Prompt prompt = prompts.evolver(assignment, source);
    for (int attempt = 1; ; attempt++) {
      Reply reply = transcript.ask(assignment.iteration(), assignment.id(), attempt, prompt);
      try {
        change = attempt == 1 ? openingSentence(Transcript.answerOf(reply)) : change;
        source = Edits.apply(source, Transcript.answerOf(reply));
      } catch (Rejection e) {
        return new Proposal(assignment.source(), change, Score.of(e));
      }
      Score score = evaluator.apply(assignment.with(source));
      if (score.verdict() != Verdict.COMPILE_ERROR || attempt > repairs) {
        return new Proposal(source, change, score);
      }
      prompt =
          Prompts.withFeedback(
              prompts.evolver(assignment, source),
              "The operator above already holds your edit, and does not compile. Mend it.\n\n"
                  + score.reason());
    }
  }

  private static String openingSentence(String reply) {
    String prose = reply.split("<<<<<|```", 2)[0].replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return prose.substring(0, Math.min(prose.length(), MAX_CHANGE_LENGTH));
  }
}
