package dev.gatesmith.model.checkpoint;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.InjectableValues;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.gatesmith.circuit.run.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Strict JSON for records: an unknown, repeated or missing key is the user's error. */
public final class Json {
  /** Injected into a key that is optional. */
  static final String FALSE_IF_ABSENT = "false";

  private static final int MAX_BYTES = 16 << 20;

  /** What Jackson's messages say of its own switches, character codes and source references. */
  private static final Pattern JACKSON_DETAIL =
      Pattern.compile(
          ": enable `.*| \\((?:not recognized as|consider enabling|start marker|for \\w+ starting).*"
              + "|, from `[^`]*`| \\(code \\d+[^)]*\\)",
          Pattern.DOTALL);

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
          .injectableValues(new InjectableValues.Std().addValue(FALSE_IF_ABSENT, false))
          .build();

  private Json() {}

  public static <T> T read(Path file, Class<T> type) {
    return parse(file, StoredBytes.read(file, MAX_BYTES), type);
  }

  /** Error messages name {@code file}. */
  public static <T> T parse(Object file, byte[] text, Class<T> type) {
    try {
      T value = MAPPER.readValue(text, type);
      if (value == null) {
        throw BadInputException.in(file, "expected a JSON object, not null");
      }
      return value;
    } catch (JsonProcessingException e) {
      JsonLocation where = e.getLocation();
      throw BadInputException.at(file, where == null ? 1 : where.getLineNr(), explain(e));
    } catch (IOException e) {
      throw BadInputException.in(file, "this is not JSON text");
    }
  }

  /** The line of a key of the object in a file that has been read. */
  public static int lineOfKey(Path file, String key) {
    try (JsonParser parser = MAPPER.createParser(StoredBytes.read(file, MAX_BYTES))) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME && !key.equals(parser.currentName())) {
        parser.nextToken();
        parser.skipChildren();
      }
      return parser.currentTokenLocation().getLineNr();
    } catch (IOException e) {
      throw BadInputException.in(file, "this is not JSON text");
    }
  }

  public static JsonNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }

  /** Whether two values give the same JSON, whichever types of number they hold. */
  public static boolean isSame(Object first, Object second) {
    return write(first).equals(write(second));
  }

  public static String write(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String explain(JsonProcessingException e) {
    if (e instanceof UnrecognizedPropertyException unknown) {
      return "unknown key " + keyOf(unknown);
    }
    if (e instanceof ValueInstantiationException && e.getCause() != null) {
      return String.valueOf(e.getCause().getMessage());
    }
    if (e instanceof MismatchedInputException mismatch) {
      return mismatch.getPath().isEmpty()
          ? "expected one JSON object"
          : "key " + keyOf(mismatch) + " is missing or has the wrong type";
    }
    return "malformed JSON: " + JACKSON_DETAIL.matcher(e.getOriginalMessage()).replaceAll("");
  }

  private static String keyOf(JsonMappingException e) {
    return e.getPath().stream()
        .map(JsonMappingException.Reference::getFieldName)
        .filter(Objects::nonNull)
        .collect(Collectors.joining(".", "\"", "\""));
  }
}
