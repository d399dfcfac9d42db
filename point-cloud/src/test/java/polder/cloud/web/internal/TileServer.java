package polder.cloud.web.internal;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;

/** Serves one file by ranges on loopback, under any name. */
final class TileServer implements AutoCloseable {
  record Answer(int status, Map<String, String> headers) {}

  /** Given in turn, before the file is served again. */
  final Queue<Answer> first = new ConcurrentLinkedQueue<>();

  final Map<String, String> redirects = new ConcurrentHashMap<>();
  final Map<String, String> headers = new ConcurrentHashMap<>();
  final AtomicInteger requests = new AtomicInteger();
  volatile int redirectStatus = 308;
  volatile byte[] content;

  private final HttpServer server;

  /** With null for plain http. */
  TileServer(byte[] content, SSLContext tls) throws IOException {
    this.content = content;
    var address = new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0);
    server = tls == null ? HttpServer.create(address, 0) : HttpsServer.create(address, 0);
    if (server instanceof HttpsServer secure) {
      secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    }
    server.createContext("/", this::answer);
    server.start();
  }

  String address(String name) {
    return (server instanceof HttpsServer ? "https" : "http")
        + "://127.0.0.1:"
        + server.getAddress().getPort()
        + name;
  }

  private void answer(HttpExchange exchange) throws IOException {
    requests.incrementAndGet();
    try (exchange) {
      String target = redirects.get(exchange.getRequestURI().toString());
      Answer other =
          target == null ? first.poll() : new Answer(redirectStatus, Map.of("Location", target));
      String[] range = exchange.getRequestHeaders().getFirst("Range").split("[=-]", -1);
      int from = Integer.parseInt(range[1]);
      int last = Math.min(content.length - 1, Integer.parseInt(range[2]));
      (other == null ? headers : other.headers()).forEach(exchange.getResponseHeaders()::set);
      if (other != null || from > last) {
        exchange.sendResponseHeaders(other == null ? 416 : other.status(), -1);
        return;
      }
      exchange
          .getResponseHeaders()
          .set("Content-Range", "bytes " + from + "-" + last + "/" + content.length);
      exchange.sendResponseHeaders(206, last - from + 1);
      exchange.getResponseBody().write(content, from, last - from + 1);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
