package dev.gatesmith.passes.recipe;

import dev.gatesmith.circuit.run.BadInputException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads the text form of a {@link Recipe}. */
final class RecipeParser {
  private static final int MAX_QUOTED_CHARACTERS = 40;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** ABC's switches of the same meaning. */
  private static final Map<String, Setting> SWITCHES =
      Map.of("-z", Setting.ZERO_GAIN, "-l", Setting.ANY_DEPTH);

  private final Object source;
  private int line;

  private RecipeParser(Object source) {
    this.source = source;
  }

  static List<RecipeStep> parse(Object source, String text) {
    return new RecipeParser(source)
        .steps(text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text);
  }

  private List<RecipeStep> steps(String text) {
    var steps = new ArrayList<RecipeStep>();
    for (String content : text.lines().toList()) {
      line++;
      String withoutComment = content.split("#", 2)[0];
      for (String step : withoutComment.split(";", -1)) {
        if (!step.isBlank()) {
          steps.add(step(step.strip().split("\\s+", -1)));
        }
      }
    }
    return steps;
  }

  private RecipeStep step(String[] words) {
    List<PassKind> kinds = List.of(PassKind.values());
    PassKind kind =
        named(words[0], kinds)
            .orElseThrow(
                () ->
                    fault(
                        "unknown pass " + quoted(words[0]) + "; the passes are " + listed(kinds)));
    RecipeStep step = RecipeStep.of(kind);
    var given = EnumSet.noneOf(Setting.class);
    for (int i = 1; i < words.length; i++) {
      String[] nameAndValue = words[i].split("=", 2);
      Setting setting = setting(kind, nameAndValue[0]);
      if (!given.add(setting)) {
        throw fault(kind + ": " + setting + " is given twice");
      }
      try {
        step = step.with(setting, value(kind, setting, nameAndValue));
      } catch (IllegalArgumentException outOfRange) {
        throw fault(String.valueOf(outOfRange.getMessage()));
      }
    }
    return step;
  }

  private Setting setting(PassKind kind, String name) {
    List<Setting> settings = kind.ranges().stream().map(PassKind.Range::setting).toList();
    Optional<Setting> setting =
        named(name, settings)
            .or(() -> Optional.ofNullable(SWITCHES.get(name)).filter(settings::contains));
    if (setting.isPresent()) {
      return setting.get();
    }
    if (named(name, List.of(PassKind.values())).isPresent()) {
      throw fault("expected ; between " + kind + " and " + name);
    }
    throw fault(
        kind
            + " has no setting "
            + quoted(name)
            + "; it takes "
            + (settings.isEmpty() ? "none" : listed(settings)));
  }

  private long value(PassKind kind, Setting setting, String[] nameAndValue) {
    if (setting.isFlag()) {
      if (nameAndValue.length > 1) {
        throw fault(kind + ": " + setting + " takes no value");
      }
      return 1;
    }
    String text = nameAndValue.length > 1 ? nameAndValue[1] : "";
    if (text.isEmpty()) {
      throw fault(kind + ": " + setting + " needs a value, as in " + setting + "=4");
    }
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw fault(kind + ": " + setting + " must be a 64-bit integer, not " + quoted(text));
    }
  }

  private static <T> Optional<T> named(String name, List<T> choices) {
    return choices.stream().filter(choice -> choice.toString().equals(name)).findFirst();
  }

  private static String listed(List<?> choices) {
    return choices.stream().map(Object::toString).collect(Collectors.joining(", "));
  }

  private static String quoted(String word) {
    boolean isLong = word.length() > MAX_QUOTED_CHARACTERS;
    return '"' + (isLong ? word.substring(0, MAX_QUOTED_CHARACTERS) + "..." : word) + '"';
  }

  private BadInputException fault(String cause) {
    return BadInputException.at(source, line, cause);
  }
}
