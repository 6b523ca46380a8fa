package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.DeepStack;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.Linking;
import dev.gatesmith.formats.nets.Netlist;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a Verilog file, and flattens its top module into a design. */
public final class VerilogReader {
  private final Source source;
  private final Hierarchy hierarchy;
  private final Map<String, ModuleSyntax> modules;

  private VerilogReader(Source original, Linking linking) {
    hierarchy = new Hierarchy(Preprocessor.run(original), linking);
    source = hierarchy.text.source();
    modules = hierarchy.modules;
  }

  public static Netlist read(Source source, Linking linking) {
    return DeepStack.call(() -> new VerilogReader(source, linking).read());
  }

  private Netlist read() {
    var in = new Lexer(source);
    while (in.kind() != Lexer.Kind.END) {
      if (!in.accept(";")) {
        readModule(in);
      }
    }
    if (modules.isEmpty()) {
      throw in.error("the file is empty: it has no module");
    }
    ModuleSyntax top = hierarchy.linking.chosenTop(modules, source).orElseGet(this::findTop);
    if (top.trigger.isPresent()) {
      throw Unsupported.at(source, top.line, "'always'");
    }
    return flatten(top, hierarchy.elaborateTop(top));
  }

  private void readModule(Lexer in) {
    int line = in.line();
    if (in.is("primitive") || in.isName("package") || in.isName("interface")) {
      throw in.unsupported(Source.quote(in.text()));
    }
    if (!in.accept("macromodule")) {
      in.expect("module");
    }
    var module = new ModuleSyntax(in.name(), line, source.bytes());
    if (modules.putIfAbsent(module.name, module) != null) {
      throw source.error(line, "module " + Source.quote(module.name) + " is defined twice");
    }
    module.trigger = LatchModules.match(in);
    if (module.trigger.isEmpty()) {
      parseOrSkip(in, module);
    }
    in.expect("endmodule");
    if (in.accept(":")) {
      in.name();
    }
  }

  /** A test bench beside the design is no obstacle, as long as the top module is named. */
  private void parseOrSkip(Lexer in, ModuleSyntax module) {
    try {
      new ModuleParser(in, module).parse();
    } catch (BadInputException e) {
      BadInputException first = firstSyntaxError(module).orElse(e);
      while (hierarchy.linking.top().isPresent()
          && in.kind() != Lexer.Kind.END
          && !in.is("endmodule")) {
        in.advance();
      }
      if (hierarchy.linking.top().isEmpty() || !in.is("endmodule")) {
        throw first;
      }
      module.failure = Optional.of(first);
    }
  }

  /** An assignment without its semicolon swallows what follows, so later errors may mislead. */
  private Optional<BadInputException> firstSyntaxError(ModuleSyntax module) {
    try {
      Elaborator.forEachAssignment(module, source, (target, value, line) -> {});
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.of(e);
    }
  }

  /** The one module that no other uses. If each is used, elaborating the first finds the cycle. */
  private ModuleSyntax findTop() {
    var unused = new LinkedHashMap<>(modules);
    for (ModuleSyntax module : modules.values()) {
      module.instances.forEach(
          instance -> unused.remove(instance.primitive() ? "" : instance.type()));
    }
    unused.values().removeIf(module -> module.trigger.isPresent());
    List<ModuleSyntax> tops = List.copyOf(unused.values());
    if (tops.size() > 1) {
      List<String> names = tops.stream().map(module -> Source.quote(module.name)).toList();
      String cause = "choose the top module with --top: " + Source.abridge(names, ", ");
      throw modules.values().stream()
          .flatMap(module -> firstSyntaxError(module).stream())
          .findFirst()
          .orElse(source.error(tops.get(1).line, cause));
    }
    return tops.isEmpty() ? modules.values().iterator().next() : tops.get(0);
  }

  private Netlist flatten(ModuleSyntax top, Template template) {
    var ports = new ArrayList<Port>();
    var inputs = new IntList();
    var outputs = new IntList();
    for (int i = 0; i < template.ports().size(); i++) {
      Net net = template.ports().get(i);
      if (net.id != top.implicitClock) {
        ports.add(net.asPort(template.portNames().get(i)));
        for (int bit = 0; bit < net.width(); bit++) {
          (net.isOutput() ? outputs : inputs).add(net.firstWire + bit);
        }
      }
    }
    source.requirePorts(inputs.size(), "inputs", top.line);
    source.requirePorts(outputs.size(), "outputs", top.line);
    return template.scope().graph.toNetlist(top.name, Buses.boundary(ports), inputs, outputs);
  }
}
