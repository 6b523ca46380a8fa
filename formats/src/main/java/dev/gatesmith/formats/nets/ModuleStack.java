package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.List;

/** The stack of modules that are being elaborated, from the top down. */
public final class ModuleStack {
  private final Source source;
  private final List<String> path = new ArrayList<>();

  public ModuleStack(Source source) {
    this.source = source;
  }

  /** Refuses a module that instantiates itself, or is nested too deeply. */
  public void enter(String module, int line) {
    int earlier = path.indexOf(module);
    path.add(module);
    if (earlier >= 0) {
      List<String> cycle = path.stream().skip(earlier).map(Source::quote).toList();
      throw source.error(line, "recursive hierarchy: " + Source.abridge(cycle, " -> "));
    }
    source.requireWithin(path.size(), source.limits().moduleDepth(), "levels of modules", line);
  }

  public void leave() {
    path.remove(path.size() - 1);
  }
}
