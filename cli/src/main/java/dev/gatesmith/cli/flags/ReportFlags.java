package dev.gatesmith.cli.flags;

import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.page.Page;
import dev.gatesmith.cli.terminal.Terminal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command, and {@code --report} for those that have something to draw. */
public final class ReportFlags extends CommonFlags {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with charts, which needs no network.")
  @Nullable Path page;

  public boolean wantsPage() {
    return page != null;
  }

  public boolean isPageIn(Path folder) {
    return page != null && folder.equals(page.getParent());
  }

  @Override
  public Reporter reporter(Terminal terminal, Reporter.Purpose purpose) {
    return new Reporter(terminal, json, quiet, purpose, page == null ? null : new Page(page));
  }
}
