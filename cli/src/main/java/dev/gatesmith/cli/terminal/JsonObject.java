package dev.gatesmith.cli.terminal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One line of {@code --json}. It is streamed, as Jackson's object mapper is slow to start. */
@SuppressWarnings("serial") // Its values are made serializable when it is written.
public final class JsonObject implements Serializable {
  private static final long serialVersionUID = 1;

  private enum Absent {
    NULL
  }

  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** A value is a string, number or boolean, a list, map or object of values, or empty for null. */
  public JsonObject put(String key, Object value) {
    fields.put(key, value);
    return this;
  }

  public JsonObject putAll(JsonObject other) {
    fields.putAll(other.fields);
    return this;
  }

  public String toLine() {
    var line = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(line)) {
      write(json, fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  /** Makes a value serializable for a cluster, which an optional or a view of a list is not. */
  private Object writeReplace() {
    var copy = new JsonObject();
    fields.forEach((key, value) -> copy.put(key, portable(value)));
    return copy;
  }

  private static Object portable(Object value) {
    if (value instanceof Map<?, ?> map) {
      var object = new JsonObject();
      map.forEach((key, each) -> object.put(key.toString(), each));
      return object;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(JsonObject::portable).toList();
    }
    if (value instanceof Optional<?> optional) {
      return optional.map(JsonObject::portable).orElse(Absent.NULL);
    }
    return value;
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof JsonObject object) {
      write(json, object.fields);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(json, element);
      }
      json.writeEndArray();
    } else if (value instanceof Optional<?> optional) {
      json.writeObject(optional.orElse(null));
    } else {
      json.writeObject(value == Absent.NULL ? null : value);
    }
  }
}
