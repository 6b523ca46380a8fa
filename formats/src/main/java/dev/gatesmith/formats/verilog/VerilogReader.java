package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.KeptParts;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.DeepStack;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.NamedWords;
import dev.gatesmith.formats.nets.LinkOptions;
import dev.gatesmith.formats.nets.Netlist;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads Verilog files, and flattens the top module into a design. */
public final class VerilogReader {
  private final Source source;
  private final Hierarchy hierarchy;
  private final Map<String, ModuleSyntax> modules;

  /** Those of the input itself, among which the top is sought. */
  private final Map<String, ModuleSyntax> ownModules = new LinkedHashMap<>();

  private VerilogReader(Source original, List<Source> moduleFiles, LinkOptions linking) {
    hierarchy = new Hierarchy(Preprocessor.run(original, moduleFiles), linking);
    source = hierarchy.text.source();
    modules = hierarchy.modules;
  }

  /** The modules of {@code moduleFiles} are the top only if they are named as such. */
  public static Netlist read(Source source, List<Source> moduleFiles, LinkOptions linking) {
    return DeepStack.call(() -> new VerilogReader(source, moduleFiles, linking).read());
  }

  /**
   * Reads a combinational design as words. {@link #read} must have accepted the text, since only it
   * looks for loops and undriven nets.
   */
  public static NamedWords readWords(Source source, List<Source> moduleFiles, LinkOptions linking) {
    return DeepStack.call(() -> new VerilogReader(source, moduleFiles, linking).readWords());
  }

  private NamedWords readWords() {
    ModuleSyntax top = parseTop();
    boolean isPlain = top.instances.isEmpty() && top.alwaysBlocks.isEmpty();
    if (!isPlain && !flatten(top, hierarchy.elaborateTop(top)).design().latches().isEmpty()) {
      throw source.error(
          top.alwaysBlocks.isEmpty() ? top.line : top.alwaysBlocks.get(0).line(),
          "module "
              + Source.quote(top.name)
              + " has registers or latches, which are not read at the word level; choose a module"
              + " with the logic between them");
    }
    return new WordElaborator(hierarchy).elaborate(top);
  }

  private Netlist read() {
    ModuleSyntax top = parseTop();
    return flatten(top, hierarchy.elaborateTop(top));
  }

  private ModuleSyntax parseTop() {
    List<Source> files = hierarchy.text.files();
    for (Source file : files.subList(0, files.size() - 1)) {
      readFile(new Lexer(file), modules, true);
    }
    var in = new Lexer(source);
    readFile(in, ownModules, hierarchy.linking.top().isPresent());
    ownModules.forEach(
        (name, own) -> modules.merge(name, own, (other, unused) -> own.isStub() ? other : own));
    if (ownModules.isEmpty()) {
      throw in.error("the file is empty: it has no module");
    }
    return hierarchy.linking.chosenTop(modules, source).orElseGet(this::findTop);
  }

  /** With {@code deferErrors}, a module that cannot be parsed is an error only if it is used. */
  private static void readFile(Lexer in, Map<String, ModuleSyntax> found, boolean deferErrors) {
    while (in.kind() != Lexer.Kind.END) {
      if (!in.accept(";")) {
        readModule(in, found, deferErrors);
      }
    }
  }

  private static void readModule(Lexer in, Map<String, ModuleSyntax> found, boolean deferErrors) {
    int line = in.line();
    if (in.is("primitive") || in.isName("package") || in.isName("interface")) {
      throw in.unsupported(Source.quote(in.text()));
    }
    if (!in.accept("macromodule")) {
      in.expect("module");
    }
    var module = new ModuleSyntax(in.name(), line, in.source());
    ModuleSyntax other = found.putIfAbsent(module.name, module);
    if (other != null) {
      throw in.source()
          .error(
              line,
              "module "
                  + Source.quote(module.name)
                  + " is defined twice; the other is at "
                  + in.source().place(other.line));
    }
    module.latchKind = LatchModules.match(in);
    parseOrSkip(in, module, deferErrors);
    in.expect("endmodule");
    if (in.accept(":")) {
      in.name();
    }
  }

  private static void parseOrSkip(Lexer in, ModuleSyntax module, boolean deferErrors) {
    try {
      new ModuleParser(in, module).parse();
    } catch (BadInputException e) {
      BadInputException first = firstSyntaxError(module).orElse(e);
      while (deferErrors && in.kind() != Lexer.Kind.END && !in.is("endmodule")) {
        in.advance();
      }
      if (!deferErrors || !in.is("endmodule")) {
        throw first;
      }
      module.failure = Optional.of(first);
    }
  }

  /** An assignment without its semicolon swallows what follows, so later errors may mislead. */
  private static Optional<BadInputException> firstSyntaxError(ModuleSyntax module) {
    try {
      Elaborator.forEachAssignment(module, (target, value, line) -> {});
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.of(e);
    }
  }

  /** The one module that no other uses. If each is used, elaborating the first finds the cycle. */
  private ModuleSyntax findTop() {
    var unused = new LinkedHashMap<>(ownModules);
    for (ModuleSyntax module : ownModules.values()) {
      module.instances.forEach(
          instance -> unused.remove(instance.primitive() ? "" : instance.type()));
    }
    unused.values().removeIf(module -> module.latchKind.isPresent());
    if (!unused.values().stream().allMatch(ModuleSyntax::isStub)) {
      unused.values().removeIf(ModuleSyntax::isStub);
    }
    List<ModuleSyntax> tops = List.copyOf(unused.values());
    if (tops.size() > 1) {
      List<String> names = tops.stream().map(module -> Source.quote(module.name)).toList();
      String cause = "choose the top module with --top: " + Source.abridge(names, ", ");
      throw ownModules.values().stream()
          .flatMap(module -> firstSyntaxError(module).stream())
          .findFirst()
          .orElse(source.error(tops.get(1).line, cause));
    }
    return tops.isEmpty() ? ownModules.values().iterator().next() : tops.get(0);
  }

  private Netlist flatten(ModuleSyntax top, ElaboratedModule elaborated) {
    var ports = new ArrayList<Port>();
    var inoutPorts = new HashSet<String>();
    var inputs = new IntList();
    var outputs = new IntList();
    for (int i = 0; i < elaborated.ports().size(); i++) {
      Net net = elaborated.ports().get(i);
      if (net.id != top.implicitClock) {
        ports.add(net.asPort(elaborated.portNames().get(i)));
        if (net.role == ModuleSyntax.Role.INOUT) {
          inoutPorts.add(elaborated.portNames().get(i));
        }
        for (int bit = 0; bit < net.width(); bit++) {
          (net.isOutput() ? outputs : inputs).add(net.firstWire + bit);
        }
      }
    }
    source.requirePorts(inputs.size(), "inputs", top.line);
    source.requirePorts(outputs.size(), "outputs", top.line);
    Boundary boundary =
        Buses.boundary(ports).withKept(new KeptParts(List.of(), inoutPorts, Map.of()));
    return elaborated
        .scope()
        .graph
        .toNetlist(top.name, boundary, inputs, outputs, hierarchy.linking.undriven());
  }
}
