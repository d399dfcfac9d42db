package polder.styles;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** Finds the themes and style sheets among this module's resources. */
public final class StyleSheets {
  private StyleSheets() {}

  /** The address of a JavaFX style sheet. */
  public static String theme(String name) {
    return requireNonNull(StyleSheets.class.getResource(name + ".css"), name).toExternalForm();
  }

  public static Properties properties(String name) {
    var properties = new Properties();
    try (InputStream input =
        requireNonNull(StyleSheets.class.getResourceAsStream(name + ".properties"), name)) {
      properties.load(input);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties;
  }
}
