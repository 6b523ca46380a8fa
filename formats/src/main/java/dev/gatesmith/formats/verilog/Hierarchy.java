package dev.gatesmith.formats.verilog;

import dev.gatesmith.formats.nets.Descent;
import dev.gatesmith.formats.nets.Linking;
import dev.gatesmith.formats.nets.SmallFunctions;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The modules of a design's files. Each is elaborated once for each set of parameter values. */
final class Hierarchy {
  final Preprocessor.Result text;
  final Linking linking;
  final Map<String, ModuleSyntax> modules = new LinkedHashMap<>();
  final BitWork work;
  final SmallFunctions functions = new SmallFunctions();
  private final Map<Key, Template> templates = new HashMap<>();
  private final Descent descent;

  private record Key(String module, Map<Integer, Value> overrides) {}

  Hierarchy(Preprocessor.Result text, Linking linking) {
    this.text = text;
    this.linking = linking;
    work = new BitWork(text.source());
    descent = new Descent(text.source());
  }

  Template elaborateTop(ModuleSyntax module) {
    return build(module, Map.of(), module.line, true);
  }

  Template elaborate(ModuleSyntax module, Map<Integer, Value> overrides, int line) {
    var key = new Key(module.name, overrides);
    Template template = templates.get(key);
    if (template == null) {
      template = build(module, overrides, line, false);
      templates.put(key, template);
    }
    return template;
  }

  private Template build(
      ModuleSyntax module, Map<Integer, Value> overrides, int line, boolean top) {
    module.requireReadable();
    descent.enter(module.name, line);
    Template template = new Elaborator(module, this).elaborate(overrides, top);
    descent.leave();
    return template;
  }
}
