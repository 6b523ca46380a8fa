package dev.gatesmith.agents.llm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.agents.concurrent.Waiting;
import dev.gatesmith.circuit.run.Budget;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;

/** A shell command that reads a prompt on its standard input and prints the reply. */
public record CommandModel(String command, double timeoutSeconds) implements LanguageModel {
  private static final double FIRST_WAIT_SECONDS = 0.1;
  private static final int MAX_COMPLAINT_BYTES = 4096;

  /** The statuses with which a shell says that it cannot run a command. */
  private static final Set<Integer> CANNOT_RUN = Set.of(126, 127);

  @Override
  public Reply ask(Prompt prompt, Budget budget) {
    return Outage.retrying(() -> run(prompt, budget), FIRST_WAIT_SECONDS, budget);
  }

  private Reply run(Prompt prompt, Budget budget) {
    try {
      Process process = new ProcessBuilder("/bin/sh", "-c", command).start();
      try {
        return Waiting.forResult(() -> converse(process, prompt), timeoutSeconds, budget);
      } finally {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
      }
    } catch (TimeoutException e) {
      throw new Outage("the command gave no reply in time");
    } catch (IOException e) {
      throw new Outage("the command failed" + Outage.excerpt(String.valueOf(e.getMessage())));
    }
  }

  private static Reply converse(Process process, Prompt prompt)
      throws IOException, InterruptedException, ExecutionException {
    Future<Boolean> feeding =
        Waiting.inBackground(
            () -> {
              try (OutputStream in = process.getOutputStream()) {
                in.write(prompt.text().getBytes(UTF_8));
              }
              return true;
            });
    Future<String> complaint =
        Waiting.inBackground(
            () -> {
              byte[] start = process.getErrorStream().readNBytes(MAX_COMPLAINT_BYTES);
              process.getErrorStream().transferTo(OutputStream.nullOutputStream());
              return new String(start, UTF_8);
            });
    byte[] output = process.getInputStream().readNBytes(Reply.MAX_BYTES);
    boolean isCutOff = output.length == Reply.MAX_BYTES;
    int status = isCutOff ? 0 : process.waitFor();
    // A command may answer without reading all its input.
    feeding.cancel(true);
    if (status != 0) {
      String message = "the command ended with status " + status + Outage.excerpt(complaint.get());
      throw CANNOT_RUN.contains(status) ? Outage.lasting(message) : new Outage(message);
    }
    return Reply.uncounted(
        prompt, new String(output, UTF_8), isCutOff ? Reply.Ending.CUT_OFF : Reply.Ending.COMPLETE);
  }
}
