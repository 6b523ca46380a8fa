package dev.gatesmith.cli;

import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Binds a command to the process: its streams, its signals and its exit status. */
public final class Main {
  private static final int NARROWEST_TERMINAL = 40;
  private static final int USUAL_TERMINAL = 80;

  /**
   * How long Ctrl-C waits. A second one does not reach Java, so a blocked command needs a limit.
   */
  private static final int GRACE_SECONDS = 30;

  private Main() {}

  public static void main(String[] arguments) {
    WarmUp.startFor(arguments);
    // Otherwise picocli loads JDBC and all of java.time, for flag types that no command has.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // Otherwise it opens every jar on the class path in search of Groovy.
    System.setProperty("picocli.disable.closures", "true");
    var out = new FileOutputStream(FileDescriptor.out);
    var err = new FileOutputStream(FileDescriptor.err);
    var terminal = new Terminal(System.in, out, err, columns());
    var outcome = new CompletableFuture<Status>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> finishFirst(terminal, outcome)));
    try {
      outcome.complete(Commands.run(terminal, arguments));
    } finally {
      // Left to itself, a JVM that dies of an error exits with 1, which means "not equivalent".
      outcome.complete(Status.FAULT);
      System.exit(outcome.join().code());
    }
  }

  /** After Ctrl-C, holds the JVM open until the command has saved what it has. */
  private static void finishFirst(Terminal terminal, CompletableFuture<Status> outcome) {
    if (!outcome.isDone() && terminal.interruption().request()) {
      terminal.remark("interrupted: finishing with what there is so far");
      outcome.completeOnTimeout(Status.UNDECIDED, GRACE_SECONDS, TimeUnit.SECONDS);
      Runtime.getRuntime().halt(outcome.join().code());
    }
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher passes its width. */
  private static int columns() {
    if (System.getProperty("gatesmith.columns") == null) {
      return 0;
    }
    int columns = Integer.getInteger("gatesmith.columns", 0);
    return columns == 0 ? USUAL_TERMINAL : Math.max(NARROWEST_TERMINAL, columns);
  }
}
