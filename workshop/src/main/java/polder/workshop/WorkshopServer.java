package polder.workshop;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.Javalin;
import io.javalin.http.Context;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Map;
import polder.scenario.file.Json;

/**
 * Listens for phones on one address, from when it is made until it is closed. Every request must
 * start with its token. Safe for any thread.
 */
public final class WorkshopServer implements AutoCloseable {
  private static final int TOKEN_BYTES = 16;

  /** The page loads nothing from elsewhere, and tells no other site its address. */
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'",
          "Referrer-Policy",
          "no-referrer",
          "X-Content-Type-Options",
          "nosniff",
          "Cache-Control",
          "no-store");

  private final SecureRandom random = new SecureRandom();

  /** Generous, as a whole poll may share one address. */
  private final RateLimiter requests = new RateLimiter(4000, 200, System::nanoTime);

  private final Pictures pictures = new Pictures();
  private final InetAddress shown;
  private final LongPoll poll;
  private final Javalin server;
  private volatile String token = "";

  /**
   * The address or port is not to be had. The message is one sentence with the cause and the
   * remedy.
   */
  public static final class CannotListenException extends IOException {
    private static final long serialVersionUID = 1;

    CannotListenException(InetAddress address, int port, Throwable cause) {
      super(
          "Polder cannot listen on "
              + address.getHostAddress()
              + ", port "
              + port
              + ", as that is in use or is not this computer's; choose another port or network.",
          cause);
    }
  }

  /**
   * @param port 0 for any that is free
   */
  public WorkshopServer(InetAddress address, int port, Inbox inbox, Board board)
      throws CannotListenException {
    shown = address.isAnyLocalAddress() ? Network.first() : address;
    poll = new LongPoll(inbox, board);
    renewToken();
    server =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;
              config.jetty.modifyServer(
                  jetty ->
                      jetty.setErrorHandler(
                          (request, response, done) -> {
                            done.succeeded();
                            return true;
                          }));
              config.routes.before(this::admit);
              config.routes.exception(Refusal.class, WorkshopServer::refuse);
              config.routes.exception(
                  Exception.class,
                  (e, context) ->
                      refuse(
                          new Refusal(
                              500,
                              "failed",
                              0,
                              "The facilitator's computer could not do that. Try again."),
                          context));
              new PhoneRoutes(inbox, poll, pictures).addTo(config.routes);
            });
    try {
      server.start(address.getHostAddress(), port);
    } catch (RuntimeException e) {
      close();
      throw new CannotListenException(address, port, e);
    }
  }

  private void admit(Context context) {
    HEADERS.forEach(context::header);
    String given = context.path().split("/", -1).length < 2 ? "" : context.path().split("/", -1)[1];
    if (MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8))) {
      requests.spend(context.ip());
    } else {
      context.status(403).skipRemainingHandlers();
    }
  }

  private static void refuse(Refusal refusal, Context context) {
    if (refusal.status == 429) {
      context.header("Retry-After", "2");
    }
    PhoneRoutes.answer(
        context.status(refusal.status),
        Json.MAPPER
            .createObjectNode()
            .put("reason", refusal.reason)
            .put("limit", refusal.limit)
            .put("message", refusal.getMessage()));
  }

  /** The link to join by. */
  public String url() {
    String host = shown.getHostAddress();
    return "http://"
        + (shown instanceof Inet6Address ? "[" + host + "]" : host)
        + ":"
        + server.port()
        + "/"
        + token
        + "/";
  }

  /** From now on the old link gets nothing. */
  public void renewToken() {
    byte[] bytes = new byte[TOKEN_BYTES];
    random.nextBytes(bytes);
    // Those who are waiting get the state as it is, and so nothing that comes after.
    poll.advance();
    token = Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  /** It looks at every shape, so keep it off the interface's thread. */
  public void show(Board board) {
    poll.show(board);
  }

  /** The number of phones that have the page open. */
  public int present() {
    return poll.present();
  }

  @Override
  public void close() {
    poll.advance();
    server.stop();
    pictures.close();
  }
}
