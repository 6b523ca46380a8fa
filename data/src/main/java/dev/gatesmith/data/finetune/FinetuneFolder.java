package dev.gatesmith.data.finetune;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.training.JobFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What fine-tuning keeps beside the state of its training job. */
public record FinetuneFolder(JobFolder job) {
  /** Removes a finished job's files. Refuses if the job in the folder is unfinished. */
  public void startAfresh() {
    if (!job.hasState()) {
      Dataset.requireNoneIn(examples());
    } else if (Files.exists(trialPending())) {
      throw job.unfinished();
    }
    job.startAfresh();
    Dataset.remove(examples());
  }

  public Path examples() {
    return job.path().resolve("examples");
  }

  /** The trained model, before it is compared with the one that it started from. */
  public Path candidate() {
    return job.path().resolve("candidate.safetensors");
  }

  public void markTrialPending() {
    AtomicFile.write(trialPending(), new byte[0]);
  }

  public void markFinished() {
    try {
      Files.deleteIfExists(trialPending());
    } catch (IOException e) {
      throw BadInputException.in(trialPending(), "cannot be removed: " + e.getMessage());
    }
  }

  /** Removes the examples, so that a run with more designs can use the folder. */
  BadInputException tooFewExamples(long examples) {
    Dataset.remove(examples());
    return new BadInputException(
        "the designs gave only %s distinct windows to learn from, and a few hundred are needed; give more or larger designs, or more time"
            .formatted(examples));
  }

  /**
   * An empty marker file, present from the start of training until a model is written. The training
   * state alone would count as finished before the two models are compared.
   */
  private Path trialPending() {
    return job.path().resolve("trial-pending");
  }
}
