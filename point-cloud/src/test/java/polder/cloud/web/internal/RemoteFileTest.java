package polder.cloud.web.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.Progress;
import polder.cloud.TestCloud;
import polder.cloud.foreign.ForeignClouds;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexCache;
import polder.cloud.index.Indexer;
import polder.cloud.las.LasFile;
import polder.cloud.las.WebFile;

class RemoteFileTest {
  @TempDir Path folder;
  private TileServer server;
  private Path shortcut;

  /** Of the same size at every height. */
  private byte[] tile(double height) throws IOException {
    return Files.readAllBytes(
        new TestCloud().ground(0, 0, 4, 1, (x, y) -> height).write(folder.resolve("tile.las")));
  }

  @BeforeEach
  void start() throws IOException {
    server = new TileServer(tile(1), null);
    shortcut = WebFile.shortcutTo(server.address("/a.las"), folder);
  }

  @AfterEach
  void stop() {
    server.close();
    RemoteFile.reportWaitsTo(Progress.NONE);
  }

  private static CloudIndex open(Path cloud, Progress progress) throws IOException {
    return IndexCache.open(ForeignClouds.resolve(List.of(cloud), progress), progress);
  }

  private static double heightOf(Path cloud) throws IOException {
    return open(cloud, Progress.NONE).summary().bounds().max().z();
  }

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 303, 307, 308})
  void followsRedirects(int status) throws IOException {
    server.redirectStatus = status;
    server.redirects.putAll(
        Map.of("/a.las", "new/b.las", "/new/b.las", "?v=2", "/new/b.las?v=2", "/c d.las"));
    server.redirects.put("/new/?v=2", "/new/?v=2");
    assertThat(heightOf(shortcut)).isEqualTo(1);
  }

  @Test
  void aCircleOfRedirectsEnds() {
    server.redirects.put("/a.las", "/a.las");
    assertThatThrownBy(() -> heightOf(shortcut)).hasMessageContaining("more than 10 times");
    assertThat(server.requests).hasValue(11);
  }

  @Test
  void aRedirectLeadsOnlyToTheWeb() {
    server.redirects.put("/a.las", folder.resolve("tile.las").toUri().toString());
    assertThatThrownBy(() -> heightOf(shortcut)).hasMessageContaining("not a web address");
  }

  @Test
  void goesFromHttpToHttpsButNotBack() throws Exception {
    SSLContext tls = selfSigned();
    SSLSocketFactory usual = HttpsURLConnection.getDefaultSSLSocketFactory();
    HttpsURLConnection.setDefaultSSLSocketFactory(tls.getSocketFactory());
    try (var secure = new TileServer(tile(2), tls)) {
      server.redirects.put("/a.las", secure.address("/a.las"));
      assertThat(heightOf(shortcut)).isEqualTo(2);

      secure.redirects.put("/a.las", server.address("/b.las"));
      assertThatThrownBy(() -> heightOf(shortcut)).hasMessageContaining("from https to http");
    } finally {
      HttpsURLConnection.setDefaultSSLSocketFactory(usual);
    }
  }

  private SSLContext selfSigned() throws Exception {
    Path file = folder.resolve("keys.p12");
    String password = "for-this-test";
    var keytool =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    Collections.addAll(keytool.command(), "-keystore", file.toString(), "-storepass", password);
    Collections.addAll(
        keytool.command(), "-genkeypair -keyalg EC -dname CN=t -ext san=ip:127.0.0.1".split(" "));
    assertThat(keytool.start().waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
    var keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, password.toCharArray());
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return tls;
  }

  private void busy(int status, String retryAfter) {
    server.first.add(new TileServer.Answer(status, Map.of("Retry-After", retryAfter)));
  }

  private static String inHours(int hours) {
    return DateTimeFormatter.RFC_1123_DATE_TIME.format(
        ZonedDateTime.now(ZoneOffset.UTC).plusHours(hours));
  }

  @Test
  void asksABusyServerAgainAfterItsWait() throws IOException {
    busy(429, "1");
    busy(503, "0");
    busy(429, inHours(-1));
    busy(503, "0");
    var reportsBeforeSecondRequest = new AtomicInteger();
    CloudIndex index =
        open(
            shortcut,
            share -> reportsBeforeSecondRequest.addAndGet(server.requests.get() == 1 ? 1 : 0));
    assertThat(index.summary().points()).isEqualTo(16);
    assertThat(reportsBeforeSecondRequest).hasPositiveValue();
  }

  @Test
  void aLongWaitIsRefusedAtOnce() {
    busy(429, "121");
    assertThatThrownBy(() -> heightOf(shortcut)).hasMessageContainingAll("121 s", "at most 120 s");
    busy(503, inHours(1));
    assertThatThrownBy(() -> heightOf(shortcut)).hasMessageMatching(".* (359.|3600) s .*");
    assertThat(server.requests).hasValue(2);
  }

  @Test
  void aWaitCanBeCancelled() {
    busy(429, "100");
    Progress cancelled =
        share -> {
          throw new CancellationException();
        };
    assertThatThrownBy(() -> open(shortcut, cancelled)).isInstanceOf(CancellationException.class);
    assertThat(server.requests).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ETag", "Last-Modified", "X-Nothing"})
  void aFileThatHasChangedIsIndexedAgain(String header) throws IOException {
    server.headers.put(header, inHours(-2));
    Path index = folder.resolve("index");
    Indexer.update(List.of(shortcut), index, Progress.NONE);
    String build = open(shortcut, Progress.NONE).build();
    assertThat(open(shortcut, Progress.NONE).build()).isEqualTo(build);

    server.content = tile(2);
    server.headers.put(header, inHours(-1));
    assertThat(heightOf(shortcut)).isEqualTo(2);
    assertThat(heightOf(index)).isEqualTo(2);
  }

  @Test
  void anIndexOfAnAddressOpensWithoutItsServer() throws IOException {
    Path index = folder.resolve("index");
    Indexer.update(List.of(shortcut), index, Progress.NONE);
    server.first.addAll(Collections.nCopies(20, new TileServer.Answer(404, Map.of())));
    assertThat(heightOf(index)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ETag", "Last-Modified", "size"})
  void twoVersionsAreNeverMixed(String sign) throws IOException {
    server.headers.put(sign, inHours(-2));
    LasFile file = LasFile.open(shortcut);
    server.content = sign.equals("size") ? new byte[100] : tile(2);
    server.headers.put(sign, inHours(-1));
    assertThatThrownBy(() -> file.read((records, count) -> {}))
        .hasMessageContaining("has changed while it was open");
  }

  @Test
  void anotherFormatIsRefusedByItsAddressWithoutTheQuery() throws IOException {
    server.content = "II*\0 and the rest of a TIFF".getBytes(US_ASCII);
    Path tiff = WebFile.shortcutTo(server.address("/dem.tif?key=1"), folder);
    assertThatThrownBy(() -> heightOf(tiff))
        .hasMessageStartingWith(
            server.address("/dem.tif")
                + " is not a LAS or LAZ file, and only those open from the web");
  }
}
