package dev.gatesmith.agents.llm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.circuit.run.BadInputException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The proxy that {@code HTTPS_PROXY} names, which Java's client does not read by itself.
 *
 * @param authorization the value of the Proxy-Authorization header, if the address has a user
 */
record HttpsProxy(String host, int port, Optional<String> authorization) {
  private static final int DEFAULT_PORT = 80;
  private static final String DISABLED_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)(?:http://)?(?:(?<user>[^/]*)@)?(?<host>[\\w.-]+|\\[[0-9a-f:.]+])(?::(?<port>\\d{1,5}))?/?");
  private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}|\\[::1]");

  static {
    // By default Java drops Basic credentials from a CONNECT request. It reads this property once,
    // when the first client is built.
    if (System.getProperty(DISABLED_SCHEMES) == null) {
      System.setProperty(DISABLED_SCHEMES, "");
    }
  }

  /** Empty for plain HTTP, for this machine, for a host in NO_PROXY, or if Java has its own. */
  static Optional<HttpsProxy> of(URI server, Map<String, String> environment) {
    String address = variable("HTTPS_PROXY", environment);
    boolean isDirect =
        address.isEmpty()
            || !server.getScheme().equals("https")
            || isLoopback(server)
            || System.getProperty("https.proxyHost") != null
            || Stream.of(variable("NO_PROXY", environment).split("[,\\s]+"))
                .anyMatch(entry -> covers(entry, server));
    return isDirect ? Optional.empty() : Optional.of(parse(address));
  }

  static boolean isLoopback(URI server) {
    return LOOPBACK.matcher(server.getHost().toLowerCase(Locale.ROOT)).matches();
  }

  /** The message does not quote the address, which may hold a password. */
  static HttpsProxy parse(String address) {
    var refusal =
        new BadInputException(
            "HTTPS_PROXY must be like http://host:3128 or http://user:password@host:3128");
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches()) {
      throw refusal;
    }
    int port = parts.group("port") == null ? DEFAULT_PORT : Integer.parseInt(parts.group("port"));
    if (port > 0xFFFF) {
      throw refusal;
    }
    try {
      return new HttpsProxy(
          parts.group("host"),
          port,
          Optional.ofNullable(parts.group("user")).map(HttpsProxy::basic));
    } catch (IllegalArgumentException badEscape) {
      throw refusal;
    }
  }

  ProxySelector selector() {
    return ProxySelector.of(InetSocketAddress.createUnresolved(host, port));
  }

  /** Without the credentials. */
  @Override
  public String toString() {
    return host + ":" + port;
  }

  private static String basic(String userInfo) {
    // In a URL's user part, unlike in a form, a plus sign is no space.
    String decoded = URLDecoder.decode(userInfo.replace("+", "%2B"), UTF_8);
    String pair = decoded.contains(":") ? decoded : decoded + ":";
    return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
  }

  /** An entry of NO_PROXY is a star, or a domain with its subdomains and perhaps a port. */
  private static boolean covers(String entry, URI server) {
    String suffix = "." + entry.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", "");
    String name = "." + server.getHost().toLowerCase(Locale.ROOT);
    int serverPort = server.getPort() < 0 ? 443 : server.getPort();
    return entry.equals("*")
        || (!entry.isEmpty()
            && (name.endsWith(suffix) || (name + ":" + serverPort).endsWith(suffix)));
  }

  /** The lower-case spelling wins, as in curl. */
  private static String variable(String name, Map<String, String> environment) {
    String lower = environment.getOrDefault(name.toLowerCase(Locale.ROOT), "").strip();
    return lower.isEmpty() ? environment.getOrDefault(name, "").strip() : lower;
  }
}
