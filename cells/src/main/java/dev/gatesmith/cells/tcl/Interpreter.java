package dev.gatesmith.cells.tcl;

import dev.gatesmith.cells.tcl.Script.Statement;
import dev.gatesmith.cells.tcl.Script.Word;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Runs one script. A statement that needs a command which is not defined is skipped with a note,
 * and so is one that reads a variable which such a statement would have set.
 *
 * <pre>{@code
 * var tcl = new Interpreter(source, 1_000_000);
 * tcl.define("twice", call -> call.argument(0).repeat(2));
 * tcl.run(Script.parse(source));
 * }</pre>
 */
public final class Interpreter {
  /** Gives the result of a call. */
  @FunctionalInterface
  public interface Command {
    String run(Call call);
  }

  /** Work is counted in characters handled. A statement costs as much as this many. */
  private static final int STATEMENT_COST = 100;

  private static final int MAX_NOTES = 50;

  /** Timers read the brackets in an unquoted {@code data[3]} or {@code data[*]} as text. */
  private static final Pattern BUS_INDEX = Pattern.compile("[0-9*?:]+");

  private static final Set<String> ASSIGNMENTS = Set.of("set", "append", "lappend", "incr");

  private record Remark(int firstLine, int count) {}

  private final Source source;
  private final Map<String, Command> commands = new HashMap<>();
  private final Map<String, String> variables = new HashMap<>();

  /** The variables whose assignment was skipped, each with the reason. */
  private final Map<String, String> unknownValues = new HashMap<>();

  private final Set<String> skippedCommands = new HashSet<>();
  private final Map<String, Remark> remarks = new LinkedHashMap<>();
  private long workLeft;
  private int line = 1;
  private int nesting;

  /** The limit is in characters handled. */
  public Interpreter(Source source, long workLimit) {
    this.source = source;
    workLeft = workLimit;
    ControlCommands.defineIn(this);
    ListCommands.defineIn(this);
  }

  public void define(String name, Command command) {
    commands.put(name, command);
  }

  /** Throws a {@link BadInputException} that names the file and line of a fault. */
  public void run(Script script) {
    try {
      runStatements(script);
    } catch (ControlCommands.Jump jump) {
      if (jump.kind() != ControlCommands.Jump.Kind.RETURN) {
        throw error("break or continue is outside a loop");
      }
    }
  }

  /** One for each kind of thing that was skipped or {@linkplain #note noted}. */
  public List<String> notes() {
    var notes = new ArrayList<String>();
    remarks.forEach(
        (text, remark) -> {
          String times = remark.count == 1 ? "" : " (" + remark.count + " times)";
          notes.add(source.place(remark.firstLine) + ": " + text + times);
        });
    return notes;
  }

  /** About the statement that is running. */
  public void note(String text) {
    boolean hasRoom = remarks.size() < MAX_NOTES || remarks.containsKey(text);
    remarks.merge(
        hasRoom ? text : "other statements are ignored",
        new Remark(line, 1),
        (old, unused) -> new Remark(old.firstLine, old.count + 1));
  }

  public boolean hasSkipped(String command) {
    return skippedCommands.contains(command);
  }

  /** About the statement that is running. */
  public BadInputException error(String cause) {
    return source.error(line, cause);
  }

  /** Counts work, in characters handled, and refuses the script once it is past its limit. */
  public void spend(long work) {
    workLeft -= work;
    if (workLeft < 0) {
      throw error("the file takes more work than the limit allows; look for an endless loop");
    }
  }

  /** The elements of a list. */
  public List<String> elements(String list) {
    spend(list.length());
    List<String> elements = parser(list, line).elements();
    spend((long) ListCommands.ELEMENT_COST * elements.size());
    return elements;
  }

  /** The list of these elements. */
  public static String list(List<String> elements) {
    return ListCommands.format(elements);
  }

  /** A finite number. */
  public double number(String text) {
    Number number = Expression.parseNumber(text);
    if (number == null || !Double.isFinite(number.doubleValue())) {
      throw error("expected a number, but found " + Source.quote(text));
    }
    return number.doubleValue();
  }

  /** Whether the whole text fits a pattern in which only {@code *} and {@code ?} are special. */
  public boolean fits(String pattern, String text) {
    int afterStar = -1;
    int retryFrom = 0;
    int at = 0;
    for (int i = 0; i < text.length() || at < pattern.length(); spend(1)) {
      if (pattern.startsWith("*", at)) {
        afterStar = ++at;
        retryFrom = i;
      } else if (i < text.length()
          && at < pattern.length()
          && (pattern.charAt(at) == '?' || pattern.charAt(at) == text.charAt(i))) {
        at++;
        i++;
      } else if (afterStar >= 0 && retryFrom < text.length()) {
        at = afterStar;
        i = ++retryFrom;
      } else {
        return false;
      }
    }
    return true;
  }

  ScriptParser parser(String text, int firstLine) {
    return new ScriptParser(source, text, firstLine);
  }

  /** Runs the argument of a call as a script. */
  void runBody(Call call, int argument) {
    spend(STATEMENT_COST + call.argument(argument).length());
    runStatements(parser(call.argument(argument), call.line(argument)).script());
  }

  String variable(String name) {
    String reason = unknownValues.get(global(name));
    if (reason != null) {
      throw new UnsupportedCommandException(reason);
    }
    String value = variables.get(global(name));
    if (value == null) {
      String advice =
          isEnvironment(name) ? "; the environment is not read, so set it in this file" : "";
      throw error("the variable " + Source.quote(name) + " is not set" + advice);
    }
    spend(value.length());
    return value;
  }

  boolean hasVariable(String name) {
    return variables.containsKey(global(name)) || unknownValues.containsKey(global(name));
  }

  String setVariable(String name, String value) {
    unset(name);
    variables.put(global(name), value);
    return value;
  }

  void unset(String name) {
    variables.remove(global(name));
    unknownValues.remove(global(name));
  }

  static boolean isEnvironment(String variable) {
    return global(variable).startsWith("env(");
  }

  String substitute(Word word) {
    var value = new StringBuilder();
    for (Script.Part part : word.parts()) {
      if (part instanceof Script.Text plain) {
        spend(plain.text().length());
        value.append(plain.text());
      } else if (part instanceof Script.Variable variable) {
        value.append(variable(substitute(variable.name())));
      } else if (part instanceof Script.Brackets brackets) {
        String result = "";
        for (Statement statement : brackets.script().statements()) {
          result = evaluate(statement, substitute(statement.words().get(0)));
        }
        value.append(result);
      }
    }
    return value.toString();
  }

  /** Each call is followed by one of {@link #leave}. */
  void enter() {
    if (nesting == ScriptParser.MAX_NESTING) {
      throw error("commands or operators nest deeper than the limit of " + nesting);
    }
    nesting++;
  }

  void leave() {
    nesting--;
  }

  private void runStatements(Script script) {
    for (Statement statement : script.statements()) {
      line = statement.line();
      String name = "";
      try {
        name = substitute(statement.words().get(0));
        evaluate(statement, name);
      } catch (UnsupportedCommandException e) {
        skip(statement, name, String.valueOf(e.getMessage()));
      }
    }
  }

  private void skip(Statement statement, String name, String reason) {
    line = statement.line();
    skippedCommands.add(name);
    if (ASSIGNMENTS.contains(name)
        && statement.words().size() > 1
        && statement.words().get(1).parts().stream().noneMatch(Script.Brackets.class::isInstance)) {
      unknownValues.put(global(substitute(statement.words().get(1))), reason);
    }
    note(Source.quote(name) + " is ignored" + (commands.containsKey(name) ? ": " + reason : ""));
  }

  /** The arguments of a command that is not defined are not even substituted. */
  private String evaluate(Statement statement, String name) {
    spend(STATEMENT_COST);
    Command command = commands.get(name);
    if (command == null) {
      if (statement.words().size() == 1 && BUS_INDEX.matcher(name).matches()) {
        return "[" + name + "]";
      }
      throw UnsupportedCommandException.of(name);
    }
    enter();
    try {
      var arguments = new ArrayList<String>();
      var lines = new ArrayList<Integer>();
      for (Word word : statement.words().subList(1, statement.words().size())) {
        line = word.line();
        String value = substitute(word);
        for (String argument : word.expands() ? elements(value) : List.of(value)) {
          arguments.add(argument);
          lines.add(word.line());
        }
      }
      line = statement.line();
      String result = command.run(new Call(this, name, arguments, lines));
      spend(result.length());
      return result;
    } finally {
      leave();
    }
  }

  /** There are no procedures or namespaces, so every variable is global. */
  private static String global(String name) {
    return name.startsWith("::") ? name.substring(2) : name;
  }
}
