package dev.gatesmith.agents.llm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.concurrent.TimeSource;
import dev.gatesmith.agents.concurrent.Waiting;
import dev.gatesmith.circuit.run.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;

/** A shell command that reads a prompt on its standard input and prints the reply. */
public final class CommandModel implements LanguageModel {
  private static final int MAX_ERROR_BYTES = 1 << 16;

  /** The statuses with which a shell says that it cannot run a command. */
  private static final Set<Integer> CANNOT_RUN = Set.of(126, 127);

  private final String command;
  private final double timeoutSeconds;
  private final Map<String, String> environment;
  private final Secrets secrets;
  private final TimeSource time;

  /** The command inherits this process's environment, with {@code environment} laid over it. */
  public CommandModel(
      String command, double timeoutSeconds, Map<String, String> environment, TimeSource time) {
    this.command = command;
    this.timeoutSeconds = timeoutSeconds;
    this.environment = Map.copyOf(environment);
    this.time = time;
    secrets = new Secrets(environment);
  }

  @Override
  public Reply ask(Prompt prompt, Budget budget, RequestListener listener) {
    return new RetryPolicy(time).run(() -> run(prompt, budget, listener), budget, listener);
  }

  private Reply run(Prompt prompt, Budget budget, RequestListener listener) {
    try {
      Process process = start();
      try {
        return Waiting.forResult(() -> converse(process, prompt), timeoutSeconds, time, budget);
      } finally {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
      }
    } catch (TimeoutException e) {
      listener.unanswered(Reply.Usage.ofAbandoned(prompt));
      throw TransientFailure.timeout("the command", timeoutSeconds);
    } catch (BudgetEndedException e) {
      listener.unanswered(Reply.Usage.ofAbandoned(prompt));
      throw e;
    } catch (IOException e) {
      String cause = Excerpt.head(String.valueOf(e.getMessage()));
      throw new TransientFailure(
          TransientFailure.Kind.OTHER, Excerpt.after("the command failed", cause));
    }
  }

  private Process start() throws IOException {
    var builder = new ProcessBuilder("/bin/sh", "-c", command);
    // An inherited variable is left alone, so that bytes outside the locale's charset survive.
    environment.forEach(
        (name, value) -> {
          if (!value.equals(System.getenv(name))) {
            builder.environment().put(name, value);
          }
        });
    return builder.start();
  }

  private Reply converse(Process process, Prompt prompt)
      throws IOException, InterruptedException, ExecutionException {
    Future<Boolean> feeding =
        Waiting.inBackground(
            () -> {
              try (OutputStream in = process.getOutputStream()) {
                in.write(prompt.text().getBytes(UTF_8));
              }
              return true;
            });
    Future<String> errors = Waiting.inBackground(() -> drain(process.getErrorStream()));
    byte[] output = process.getInputStream().readNBytes(Reply.MAX_BYTES);
    boolean isCutOff = output.length == Reply.MAX_BYTES;
    int status = isCutOff ? 0 : process.waitFor();
    // A command may answer without reading all its input.
    feeding.cancel(true);
    if (status != 0) {
      String message = "the command ended with status " + status;
      String excerpt = Excerpt.tail(secrets.redactDiagnostics(errors.get()));
      throw CANNOT_RUN.contains(status)
          ? new ModelFailedException(message, excerpt)
          : new TransientFailure(TransientFailure.Kind.OTHER, message, 0, excerpt);
    }
    String text = secrets.redact(new String(output, UTF_8));
    return Reply.uncounted(prompt, text, isCutOff ? Reply.Ending.CUT_OFF : Reply.Ending.COMPLETE);
  }

  /** A long stream is cut at a line's end, since half a key would escape redaction. */
  private static String drain(InputStream stream) throws IOException {
    String text = new String(stream.readNBytes(MAX_ERROR_BYTES), UTF_8);
    boolean isWhole = stream.transferTo(OutputStream.nullOutputStream()) == 0;
    return isWhole ? text : text.substring(0, text.lastIndexOf('\n') + 1);
  }
}
