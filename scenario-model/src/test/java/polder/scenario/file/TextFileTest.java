package polder.scenario.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

class TextFileTest {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  @Test
  void utf8WithAStrayByteKeepsItsAccents() {
    byte[] bytes = "Café één ?".getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0x92;
    assertThat(TextFile.decode(bytes, WINDOWS)).isEqualTo("Café één \uFFFD");
    assertThat(TextFile.decode("Café één ’".getBytes(WINDOWS), WINDOWS)).isEqualTo("Café één ’");
  }
}
