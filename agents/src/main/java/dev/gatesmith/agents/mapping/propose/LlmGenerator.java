package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.llm.Prompt;
import dev.gatesmith.agents.llm.Reply;
import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.program.Edits;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Asks a model for an edit, and a few times for a repair if the edit fails in a way it can mend.
 */
public record LlmGenerator(int repairs, Prompts prompts, Transcript transcript)
    implements CandidateGenerator {
  private static final int MAX_CHANGE_LENGTH = 400;
  private static final int MAX_QUOTED_LENGTH = 8000;

  private static final Set<Verdict> NOT_APPLIED =
      Set.of(Verdict.NO_EDIT, Verdict.NO_MATCH, Verdict.OUTSIDE_MARKERS);
  private static final Map<Verdict, String> APPLIED_BUT_FAILED =
      Map.of(
          Verdict.COMPILE_ERROR, "does not compile",
          Verdict.FORBIDDEN, "uses something that is not allowed",
          Verdict.CRASHED, "fails when it runs");

  /**
   * In a replay, an edit that the recorded run could not apply stays unapplied even if this version
   * could apply it. Otherwise later candidates would get other parents than their replies assume.
   */
  @Override
  public Proposal generate(Assignment assignment, Function<Program, Score> evaluator) {
    Proposal proposal = askAndRepair(assignment, evaluator);
    return transcript
        .replayedCandidate(assignment.iteration(), assignment.id())
        .filter(
            old ->
                old.score().verdict() == Verdict.NO_MATCH
                    || old.score().verdict() == Verdict.CUT_OFF)
        .map(old -> new Proposal(assignment.source(), old.change(), old.score()))
        .orElse(proposal);
  }

  private Proposal askAndRepair(Assignment assignment, Function<Program, Score> evaluator) {
    String source = assignment.source();
    String change = "";
    Reply reply = ask(assignment, 1, prompts.evolver(assignment, source)).orElseThrow();
    for (int attempt = 1; ; attempt++) {
      Proposal proposal;
      Optional<String> feedback;
      try {
        String answer = Transcript.answerOf(reply);
        // Once an edit is in place, later replies describe only its repair.
        if (source.equals(assignment.source()) && !openingSentence(answer).isEmpty()) {
          change = openingSentence(answer);
        }
        source = Edits.apply(source, answer);
        proposal = new Proposal(source, change, evaluator.apply(assignment.with(source)));
        feedback = feedbackOnCode(proposal.score());
      } catch (Rejection e) {
        proposal = new Proposal(assignment.source(), change, Score.of(e));
        feedback = feedbackOnEdit(e, reply);
      }
      if (feedback.isEmpty() || attempt > repairs) {
        return proposal;
      }
      Prompt repair = Prompts.withFeedback(prompts.evolver(assignment, source), feedback.get());
      Optional<Reply> next = ask(assignment, attempt + 1, repair);
      if (next.isEmpty()) {
        return proposal;
      }
      reply = next.get();
    }
  }

  private Optional<Reply> ask(Assignment assignment, int attempt, Prompt prompt) {
    return transcript.ask(assignment.iteration(), assignment.id(), attempt, prompt);
  }

  private static Optional<String> feedbackOnCode(Score score) {
    return Optional.ofNullable(APPLIED_BUT_FAILED.get(score.verdict()))
        .map(
            fault ->
                "The operator above already holds your edit, and "
                    + fault
                    + ". Mend it.\n\n"
                    + score.reason());
  }

  /** No conversation is kept, so the reply that could not be applied is quoted. */
  private static Optional<String> feedbackOnEdit(Rejection rejection, Reply reply) {
    if (!NOT_APPLIED.contains(rejection.verdict())) {
      return Optional.empty();
    }
    String answer = reply.answer();
    return Optional.of(
        "Your last reply was:\n\n"
            + answer.substring(0, Math.min(answer.length(), MAX_QUOTED_LENGTH))
            + "\n\nNone of it could be applied to the operator above. Give the whole change again.\n\n"
            + rejection.reason());
  }

  private static String openingSentence(String reply) {
    String prose = reply.split("<<<<<|```", 2)[0].replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return prose.substring(0, Math.min(prose.length(), MAX_CHANGE_LENGTH));
  }
}
