package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.llm.LanguageModel;
import dev.gatesmith.agents.llm.ModelFailedException;
import dev.gatesmith.agents.llm.Prompt;
import dev.gatesmith.agents.llm.Reply;
import dev.gatesmith.agents.llm.RequestListener;
import dev.gatesmith.agents.mapping.folder.Candidate;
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
  /** The subject of the planner's prompts. */
  static final String PLAN = "plan";

  private static final String PROMPT = ".prompt.txt";
  private static final String REPLY = ".reply.txt";
  private static final String USAGE = ".usage.json";

  private final RunFolder folder;
  private final ProposalSource proposals;
  private final long maxTokens;
  private final Budget budget;
  private final ModelListener listener;

  // Counted apart, so that good plans do not hide a model that finishes no candidate.
  private final UnusableReplies unusablePlans = new UnusableReplies();
  private final UnusableReplies unusableEdits = new UnusableReplies();

  private long inputTokens;
  private long outputTokens;
  private boolean isEstimated;
  private int promptsChanged;

  public Transcript(
      RunFolder folder,
      ProposalSource proposals,
      long maxTokens,
      Budget budget,
      ModelListener listener) {
    this.folder = folder;
    this.proposals = proposals;
    this.maxTokens = maxTokens;
    this.budget = budget;
    this.listener = listener;
    for (String name : folder.iterationFiles(USAGE)) {
      folder.read(name, Reply.Usage.class).ifPresent(this::count);
    }
  }

  /**
   * Returns the reply, or nothing for a repair that a replayed run did not ask for.
   *
   * @param subject {@link #PLAN}, or a candidate's id
   * @param attempt counted from 1; later ones are repairs
   */
  Optional<Reply> ask(int iteration, String subject, int attempt, Prompt prompt) {
    String name = RunFolder.fileOf(iteration, subject + "-" + attempt);
    Optional<Reply> known = recorded(folder, name);
    if (known.isPresent()) {
      return known;
    }
    BudgetEndedException.throwIfEnded(budget);
    requireTokens();
    if (proposals instanceof ProposalSource.Recording recording) {
      return replay(recording.folder(), name, attempt, prompt);
    }
    Reply reply = askModel(name, prompt);
    UnusableReplies unusable = subject.equals(PLAN) ? unusablePlans : unusableEdits;
    unusable.add(reply);
    Optional<String> streak = unusable.longStreak();
    if (streak.isPresent()) {
      throw new NoMoreRepliesException(StopCause.MODEL_FAILED, streak.get());
    }
    return Optional.of(reply);
  }

  /** In a replay, what became of a candidate in the recorded run. */
  Optional<Candidate> replayedCandidate(int iteration, String id) {
    return proposals instanceof ProposalSource.Recording recording
        ? recording.folder().read(RunFolder.fileOf(iteration, id + ".json"), Candidate.class)
        : Optional.empty();
  }

  /**
   * Present if the model was asked for candidates, and every reply was cut off, empty or refused.
   */
  public Optional<String> whyNothingWasUsable() {
    return unusableEdits.allUnusable();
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

  private void requireTokens() {
    Summary.Tokens used = tokens();
    if (used.input() + used.output() >= maxTokens) {
      throw new NoMoreRepliesException(StopCause.TOKENS, "the tokens were used up");
    }
  }

  private Reply askModel(String name, Prompt prompt) {
    folder.writeText(name + PROMPT, prompt.text());
    try {
      LanguageModel model = ((ProposalSource.Live) proposals).model();
      return record(name, model.ask(prompt, budget, new Requests(name)));
    } catch (ModelFailedException e) {
      if (!e.standardError().isEmpty()) {
        listener.commandFailed(e.standardError());
      }
      throw new NoMoreRepliesException(StopCause.MODEL_FAILED, String.valueOf(e.getMessage()));
    }
  }

  private synchronized Optional<Reply> replay(
      RunFolder recording, String name, int attempt, Prompt prompt) {
    Optional<Reply> reply = recorded(recording, name);
    if (reply.isEmpty() && attempt == 1) {
      throw new NoMoreRepliesException(StopCause.END_OF_RECORDING, "the recorded replies ran out");
    }
    if (reply.isPresent()) {
      promptsChanged +=
          recording.readText(name + PROMPT).equals(Optional.of(prompt.text())) ? 0 : 1;
      folder.writeText(name + PROMPT, prompt.text());
      record(name, reply.get());
    }
    return reply;
  }

  private Reply record(String name, Reply reply) {
    folder.writeText(name + REPLY, reply.text());
    folder.write(name + USAGE, reply.usage());
    count(reply.usage());
    return reply;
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

  /** Accounts for the requests that one prompt takes. */
  private final class Requests implements RequestListener {
    private final String name;

    Requests(String name) {
      this.name = name;
    }

    /** Each gets a usage file of its own, so that a resumed run counts it too. */
    @Override
    public void unanswered(Reply.Usage usage) {
      String file;
      int number = 0;
      do {
        file = name + ".unanswered-" + ++number + USAGE;
      } while (folder.readText(file).isPresent());
      folder.write(file, usage);
      count(usage);
    }

    @Override
    public void retrying(String failure, double waitSeconds) {
      requireTokens();
      listener.retrying(failure, waitSeconds);
    }

    @Override
    public void warning(String text) {
      listener.warning(text);
    }
  }
}
