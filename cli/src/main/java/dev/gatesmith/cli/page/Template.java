package dev.gatesmith.cli.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Fills page.mustache, which escapes all but the style and the script. The page's security policy
 * lets that one script run, by its hash, and lets nothing be fetched.
 */
final class Template {
  private static final String CHART_LIBRARY =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

  private Template() {}

  static byte[] fill(String title, List<Section> sections) {
    // A browser normalizes line ends to line feeds before it hashes a script.
    String script = (resource(CHART_LIBRARY) + "\n" + resource("page.js")).replace("\r\n", "\n");
    Map<String, Object> values =
        Map.of(
            "title", title,
            "style", resource("page.css"),
            "script", script,
            "scriptHash", sha256(script),
            "sections", sections.stream().map(Template::values).toList());
    var page = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(resource("page.mustache")), "page")
        .execute(page, values);
    return page.toString().getBytes(UTF_8);
  }

  private static Map<String, Object> values(Section section) {
    return Map.of(
        "heading", section.heading(),
        "facts", section.facts(),
        "notes", section.notes(),
        "charts", each(section, Chart.class, Template::values),
        "galleries", each(section, Pictures.class, pictures -> pictures),
        "tables", each(section, Table.class, table -> table),
        "listings", each(section, Listing.class, Template::values));
  }

  private static Map<String, Object> values(Chart chart) {
    return Map.of("title", chart.title(), "json", chart.toJson());
  }

  private static Map<String, Object> values(Listing listing) {
    return Map.of(
        "title", listing.title(),
        "isOpen", listing.isOpen(),
        "passages", listing.passages().stream().map(Template::values).toList());
  }

  private static Map<String, Object> values(Listing.Passage passage) {
    List<Map<String, String>> lines =
        passage
            .text()
            .lines()
            .map(line -> Map.of("text", line, "kind", passage.isDiff() ? kindOf(line) : "plain"))
            .toList();
    return Map.of("caption", passage.caption(), "lines", lines);
  }

  private static String kindOf(String diffLine) {
    if (diffLine.startsWith("@@") || diffLine.startsWith("+++") || diffLine.startsWith("---")) {
      return "place";
    }
    return diffLine.startsWith("+") ? "added" : diffLine.startsWith("-") ? "removed" : "plain";
  }

  private static <F> List<Object> each(Section section, Class<F> kind, Function<F, Object> values) {
    return section.figures().stream().filter(kind::isInstance).map(kind::cast).map(values).toList();
  }

  private static String sha256(String text) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String resource(String name) {
    try (InputStream in = Template.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
