package dev.gatesmith.agents.mapping.folder;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.gatesmith.circuit.run.BadInputException;
import java.nio.file.Path;

/** Records as JSON files. Reading ignores keys that it does not know, and needs all the others. */
final class RunJson {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setDefaultPrettyPrinter(
              new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
          .enable(SerializationFeature.INDENT_OUTPUT)
          .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private RunJson() {}

  static String print(Object value) {
    try {
      return MAPPER.writeValueAsString(value) + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  static <T> T parse(Path file, String text, Class<T> type) {
    try {
      T value = MAPPER.readValue(text, type);
      if (value == null) {
        throw BadInputException.in(file, "is damaged: it holds nothing");
      }
      return value;
    } catch (JsonProcessingException e) {
      String cause =
          e.getCause() instanceof BadInputException bad ? bad.getMessage() : e.getOriginalMessage();
      long line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw BadInputException.at(file, line, "is damaged: " + cause);
    }
  }
}
