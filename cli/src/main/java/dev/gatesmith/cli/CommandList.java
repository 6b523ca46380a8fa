package dev.gatesmith.cli;

import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * Lists the commands in {@code --help}, grouped by job. This is a class because a lambda would keep
 * picocli's Java 5 interface, and all that implement it, out of the class-data archive.
 */
final class CommandList implements IHelpSectionRenderer {
  private static final int NAME_COLUMNS = 14;

  @Override
  public String render(Help help) {
    var text = new StringBuilder();
    for (CommandTable.Group group : CommandTable.Group.values()) {
      var table =
          Help.TextTable.forColumns(
              help.colorScheme(),
              new Help.Column(NAME_COLUMNS, 2, Help.Column.Overflow.SPAN),
              new Help.Column(
                  UsageMessageSpec.DEFAULT_USAGE_WIDTH - NAME_COLUMNS,
                  0,
                  Help.Column.Overflow.WRAP));
      for (CommandTable.Row row : CommandTable.ROWS) {
        if (row.group() == group) {
          CommandLine command =
              Objects.requireNonNull(help.commandSpec().subcommands().get(row.name()));
          table.addRowValues(row.name(), command.getCommandSpec().usageMessage().header()[0]);
        }
      }
      text.append('\n').append(group.heading).append(":\n").append(table);
    }
    return text.toString();
  }
}
