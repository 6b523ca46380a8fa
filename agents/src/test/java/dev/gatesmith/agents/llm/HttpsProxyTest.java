package dev.gatesmith.agents.llm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.agents.concurrent.FakeTime;
import dev.gatesmith.agents.concurrent.Waiting;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only the last test connects, and only to its own sockets. The others compare strings. */
class HttpsProxyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      https://llm.example.test/v1      | ''                        | true
      https://llm.example.test/v1      | ample.test, other.test    | true
      https://llm.example.test/v1      | other.test, .example.test | false
      https://llm.example.test/v1      | LLM.example.test:443      | false
      https://llm.example.test:8443/v1 | llm.example.test:443      | true
      https://llm.example.test/v1      | *                         | false
      http://llm.example.test/v1       | ''                        | false
      https://localhost:8000/v1        | ''                        | false
      """)
  void appliesToRemoteHttpsServersOutsideNoProxy(URI server, String exceptions, boolean isUsed) {
    Map<String, String> environment =
        Map.of("https_proxy", "proxy.test:3128", "NO_PROXY", exceptions);
    assertThat(HttpsProxy.of(server, environment).map(HttpsProxy::toString).orElse("direct"))
        .isEqualTo(isUsed ? "proxy.test:3128" : "direct");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "socks5://me:hush@proxy.test",
        "me:hush@proxy.test:99999",
        "me:hush%zz@proxy.test"
      })
  void aBadAddressIsRefusedWithoutBeingQuoted(String address) {
    assertThatThrownBy(() -> HttpsProxy.parse(address))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("hush");
  }

  @Test
  void theProxyIsAskedForATunnelWithItsCredentialsAndWithoutTheKey() throws Exception {
    try (var listening = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        var server = new MockServer()) {
      Future<List<String>> head = Waiting.inBackground(() -> refuseTunnel(listening));
      var proxy =
          HttpsProxy.parse("http://Aladdin:open%20sesame@127.0.0.1:" + listening.getLocalPort());
      String url = server.url().replace("http:", "https:");
      var options =
          new ServerModel.Options(
              Optional.of(Provider.OPENAI), "m", Optional.of(url), OptionalInt.empty(), 600);
      var model =
          new ServerModel(
              options,
              Map.of("OPENAI_API_KEY", "made-up-key"),
              new FakeTime(),
              uri -> Optional.of(proxy));
      assertThatThrownBy(
              () -> model.ask(new Prompt("", ""), Budget.unlimited(), new RecordingListener()))
          .hasMessageContaining("407");
      // The encoding is the example of RFC 7617.
      assertThat(head.get())
          .contains(
              "CONNECT " + URI.create(url).getAuthority() + " HTTP/1.1",
              "Proxy-Authorization: Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==")
          .noneMatch(line -> line.contains("made-up-key"));
    }
  }

  private static List<String> refuseTunnel(ServerSocket listening) throws IOException {
    try (Socket socket = listening.accept()) {
      var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      List<String> head = in.lines().takeWhile(line -> !line.isEmpty()).toList();
      socket
          .getOutputStream()
          .write("HTTP/1.1 407 No\r\nContent-Length: 0\r\n\r\n".getBytes(UTF_8));
      return head;
    }
  }
}
