package dev.gatesmith.formats.verilog;

import dev.gatesmith.formats.nets.LinkOptions;
import dev.gatesmith.formats.nets.ModuleStack;
import dev.gatesmith.formats.nets.SmallFunctions;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The modules of a design's files. Each is elaborated once for each set of parameter values. */
final class Hierarchy {
  final Preprocessor.Result text;
  final LinkOptions linking;
  final Map<String, ModuleSyntax> modules = new LinkedHashMap<>();
  final ElaborationLimit work;
  final SmallFunctions functions = new SmallFunctions();
  private final Map<Key, ElaboratedModule> elaborations = new HashMap<>();
  private final ModuleStack moduleStack;

  private record Key(String module, Map<Integer, ParameterValue> overrides) {}

  Hierarchy(Preprocessor.Result text, LinkOptions linking) {
    this.text = text;
    this.linking = linking;
    work = new ElaborationLimit(text.source());
    moduleStack = new ModuleStack(text.source());
  }

  ElaboratedModule elaborateTop(ModuleSyntax module) {
    return build(module, Map.of(), module.line, true);
  }

  ElaboratedModule elaborate(
      ModuleSyntax module, Map<Integer, ParameterValue> overrides, int line) {
    var key = new Key(module.name, overrides);
    ElaboratedModule elaborated = elaborations.get(key);
    if (elaborated == null) {
      elaborated = build(module, overrides, line, false);
      elaborations.put(key, elaborated);
    }
    return elaborated;
  }

  private ElaboratedModule build(
      ModuleSyntax module, Map<Integer, ParameterValue> overrides, int line, boolean top) {
    module.requireReadable();
    moduleStack.enter(module.name, line);
    ElaboratedModule elaborated = new Elaborator(module, this).elaborate(overrides, top);
    moduleStack.leave();
    return elaborated;
  }
}
