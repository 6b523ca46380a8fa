package dev.gatesmith.cli;

import dev.gatesmith.api.internal.Cluster;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.FileJobFlags;
import dev.gatesmith.cli.flags.JobFileFlag;
import dev.gatesmith.cli.flags.PathWords;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.remote.Dispatcher;
import dev.gatesmith.cli.remote.Invocation;
import dev.gatesmith.cli.terminal.Failure;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command that a line names, and runs it. */
@Command(
    name = "gatesmith",
    synopsisSubcommandLabel = "COMMAND",
    description = "Makes logic circuits smaller, and checks every result.",
    commandListHeading = "",
    footer = {
      "",
      "Example:",
      "  gatesmith optimize examples/alu.v -o alu.aig --time 10",
      "",
      "'gatesmith COMMAND --help' describes a command.",
      "Status: 0 done or equivalent, 1 not equivalent, 2 bad input or usage,",
      "3 undecided, 4 an internal fault."
    })
final class Commands {

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Commands() {}

  /** Throws nothing: every failure is printed, and has its status. */
  static Status run(Terminal terminal, String... arguments) {
    try {
      Status status = dispatch(terminal, arguments);
      if (terminal.lostResults()) {
        terminal.remark("<stdout>: cannot write: it is closed, or its disk is full");
        return status.orWorse(Status.BAD_INPUT);
      }
      return status;
    } catch (ParameterException e) {
      terminal.complain(explain(e));
      return Status.BAD_INPUT;
    } catch (RuntimeException | Error e) {
      Failure failure = Failure.of(e, "gatesmith");
      terminal.complain(failure.message());
      return failure.status();
    }
  }

  /** Reading a command's annotations is slow, so only the one that runs is made. */
  private static @Nullable Subcommand create(String name) {
    CommandTable.Row row = CommandTable.find(name);
    return row == null ? null : row.create();
  }

  private static Status dispatch(Terminal terminal, String[] arguments) {
    Subcommand command = arguments.length == 0 ? null : create(arguments[0]);
    if (command == null) {
      return runWithoutCommand(terminal, arguments);
    }
    CommandLine line = configure(new CommandLine(command));
    if (parse(line, arguments, Cluster::locate).isUsageHelpRequested()) {
      terminal.result(usage(line));
      return Status.DONE;
    }
    FileJobFlags files = FileJobFlags.in(line);
    if (files != null && files.spark().isGiven()) {
      files.placeBy(
          Dispatcher.placement(
              invocation(arguments), () -> files.spark().open(1, terminal), terminal));
    }
    return command.run(terminal);
  }

  /** A line that names a command with {@code IN... -o OUT}, in a form that executors can run. */
  static Invocation invocation(String... arguments) {
    return (terminal, paths, placement) -> {
      Subcommand command = Objects.requireNonNull(create(arguments[0]));
      CommandLine line = configure(new CommandLine(command));
      parse(line, arguments, paths);
      Objects.requireNonNull(FileJobFlags.in(line)).placeBy(placement);
      return command.run(terminal);
    };
  }

  private static ParseResult parse(
      CommandLine line, String[] arguments, Function<String, Path> paths) {
    line.setCommandName("gatesmith " + arguments[0]);
    new PathWords(paths).registerWith(line);
    List<String> given = List.of(arguments).subList(1, arguments.length);
    return line.parseArgs(JobFileFlag.expand(given, line.getCommandSpec()).toArray(new String[0]));
  }

  private static Status runWithoutCommand(Terminal terminal, String[] arguments) {
    if (arguments.length > 0 && arguments[0].equals("help")) {
      return arguments.length > 1 && CommandTable.find(arguments[1]) != null
          ? dispatch(terminal, new String[] {arguments[1], "--help"})
          : runWithoutCommand(terminal, new String[] {"--help"});
    }
    CommandLine line = withAllCommands();
    ParseResult parsed = configure(line).parseArgs(arguments);
    if (parsed.isVersionHelpRequested()) {
      terminal.result("gatesmith " + version());
    } else if (parsed.isUsageHelpRequested()) {
      terminal.result(usage(line));
    } else {
      terminal.remark(usage(line));
      return Status.BAD_INPUT;
    }
    return Status.DONE;
  }

  static CommandLine withAllCommands() {
    var line = new CommandLine(new Commands());
    CommandTable.ROWS.forEach(row -> line.addSubcommand(row.name(), row.create()));
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, new CommandList());
    return line;
  }

  /** A word that starts with {@code @} is a file's name like any other. */
  private static CommandLine configure(CommandLine line) {
    for (OptionSpec option : line.getCommandSpec().options()) {
      Class<?> type = option.auxiliaryTypes()[0];
      if (type.isEnum()) {
        acceptWordsFor(type, line);
      }
    }
    return line.setExpandAtFiles(false);
  }

  private static <T> void acceptWordsFor(Class<T> type, CommandLine line) {
    line.registerConverter(type, new Values.Word<>(type));
  }

  private static String usage(CommandLine line) {
    line.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    line.setSeparator(" ").setUsageHelpLongOptionsMaxWidth(24);
    return line.getUsageMessage(Help.Ansi.OFF).replace("\r\n", "\n").stripTrailing();
  }

  private static String explain(ParameterException e) {
    String name = e.getCommandLine().getCommandSpec().qualifiedName();
    String message = String.valueOf(e.getMessage());
    String hint = "";
    if (e instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      Collection<String> choices = List.of();
      if (unmatched.isUnknownOption()) {
        choices = e.getCommandLine().getCommandSpec().optionsMap().keySet();
      } else if (e.getCommandLine().getCommand() instanceof Commands) {
        message = "Unknown command: '" + word + "'";
        choices = CommandTable.names();
      }
      hint = Suggestion.among(choices, word).map(best -> "Did you mean " + best + "? ").orElse("");
    }
    return name + ": " + message + "\n" + hint + "See '" + name + " --help'.";
  }

  private static String version() {
    try (InputStream in = Commands.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
