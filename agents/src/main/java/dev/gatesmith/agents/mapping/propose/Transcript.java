package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.llm.ModelFailedException;
import dev.gatesmith.agents.llm.Prompt;
import dev.gatesmith.agents.llm.Reply;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.folder.StopCause;
import dev.gatesmith.agents.mapping.folder.Summary;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import dev.gatesmith.circuit.run.Budget;
import java.util.Optional;

/**
 * Sends prompts, records them and their replies in the run folder, and counts tokens. A reply that
 * the folder already holds is read instead of requested again.
 */
public final class Transcript {
  private static final String PROMPT = ".prompt.txt";
  private static final String REPLY = ".reply.txt";
  private static final String USAGE = ".usage.json";

  private final RunFolder folder;
  private final ProposalSource proposals;
  private final long maxTokens;
  private final Budget budget;
  private long inputTokens;
  private long outputTokens;
  private boolean isEstimated;
  private int promptsChanged;

  public Transcript(RunFolder folder, ProposalSource proposals, long maxTokens, Budget budget) {
    this.folder = folder;
    this.proposals = proposals;
    this.maxTokens = maxTokens;
    this.budget = budget;
    for (String name : folder.iterationFiles(USAGE)) {
      folder.read(name, Reply.Usage.class).ifPresent(this::count);
    }
  }

  /**
   * @param subject "plan", or a candidate's id
   * @param attempt counted from 1; later ones are repairs
   */
  Reply ask(int iteration, String subject, int attempt, Prompt prompt) {
    String name = RunFolder.fileOf(iteration, subject + "-" + attempt);
    return recorded(folder, name).orElseGet(() -> record(name, attempt, prompt));
  }

  /** The answer in a complete reply. Throws a {@link Rejection} for any other reply. */
  static String answerOf(Reply reply) {
    return switch (reply.usage().ending()) {
      case COMPLETE -> reply.answer();
      case REFUSED -> throw new Rejection(Verdict.REFUSED, "the model refused");
      case CUT_OFF ->
          throw new Rejection(Verdict.CUT_OFF, "the reply was cut off at the model's limit");
    };
  }

  public synchronized Summary.Tokens tokens() {
    return new Summary.Tokens(inputTokens, outputTokens, isEstimated);
  }

  public synchronized int promptsChanged() {
    return promptsChanged;
  }

  private Reply record(String name, int attempt, Prompt prompt) {
    BudgetEndedException.throwIfEnded(budget);
    if (tokens().input() + tokens().output() >= maxTokens) {
      throw new NoMoreRepliesException(StopCause.TOKENS, "the tokens were used up");
    }
    folder.writeText(name + PROMPT, prompt.text());
    Reply reply =
        proposals instanceof ProposalSource.Recording recording
            ? replay(recording.folder(), name, attempt, prompt)
            : askModel(prompt);
    folder.writeText(name + REPLY, reply.text());
    folder.write(name + USAGE, reply.usage());
    count(reply.usage());
    return reply;
  }

  private Reply askModel(Prompt prompt) {
    try {
      return ((ProposalSource.Live) proposals).model().ask(prompt, budget);
    } catch (ModelFailedException e) {
      throw new NoMoreRepliesException(StopCause.MODEL_FAILED, String.valueOf(e.getMessage()));
    }
  }

  /** A repair that the recorded run did not need gets an empty reply. */
  private synchronized Reply replay(RunFolder recording, String name, int attempt, Prompt prompt) {
    Optional<Reply> reply = recorded(recording, name);
    if (reply.isEmpty() && attempt == 1) {
      throw new NoMoreRepliesException(StopCause.END_OF_RECORDING, "the recorded replies ran out");
    }
    promptsChanged += recording.readText(name + PROMPT).equals(Optional.of(prompt.text())) ? 0 : 1;
    return reply.orElse(new Reply("", new Reply.Usage(Reply.Ending.COMPLETE, 0, 0, false)));
  }

  private static Optional<Reply> recorded(RunFolder folder, String name) {
    return folder
        .read(name + USAGE, Reply.Usage.class)
        .flatMap(usage -> folder.readText(name + REPLY).map(text -> new Reply(text, usage)));
  }

  private synchronized void count(Reply.Usage usage) {
    inputTokens += usage.inputTokens();
    outputTokens += usage.outputTokens();
    isEstimated |= usage.estimated();
  }
}
