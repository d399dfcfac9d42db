package polder.app.work;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStreamReader;
import java.text.MessageFormat;
import java.util.HashMap;
import java.util.Map;
import java.util.PropertyResourceBundle;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import polder.app.work.internal.text.Translations;

class TextsTest {
  /** Those that are the same in every language. */
  private static final Pattern NEUTRAL =
      Pattern.compile(
          "name|title.*|.*\\.patterns|(number|unit|backend)\\..*|value\\.(hectares|volume)");

  private static Map<String, String> read(String name) throws IOException {
    try (var reader = new InputStreamReader(Texts.class.getResourceAsStream(name), UTF_8)) {
      var bundle = new PropertyResourceBundle(reader);
      return bundle.keySet().stream()
          .filter(key -> !NEUTRAL.matcher(key).matches())
          .collect(Collectors.toMap(key -> key, bundle::getString));
    }
  }

  private static Map<String, String> readAll(String ending) throws IOException {
    Map<String, String> all = new HashMap<>();
    for (String subject : Translations.SUBJECTS) {
      read(subject + ending)
          .forEach((key, text) -> assertThat(all.put(key, text)).as(key).isNull());
    }
    return all;
  }

  @Test
  void dutchHasEveryTextWithTheSameValuesInIt() throws IOException {
    Map<String, String> english = readAll(".properties");
    Map<String, String> dutch = readAll("_nl.properties");
    assertThat(dutch.keySet()).containsExactlyInAnyOrderElementsOf(english.keySet());
    english.forEach(
        (key, text) ->
            assertThat(new MessageFormat(dutch.get(key)).getFormatsByArgumentIndex())
                .as(key)
                .hasSameSizeAs(new MessageFormat(text).getFormatsByArgumentIndex()));
  }
}
