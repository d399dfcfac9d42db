package polder.app.work;

import java.text.MessageFormat;
import java.util.Locale;
import java.util.ResourceBundle;

/**
 * The interface's words: in Dutch if the property {@code polder.language} is "nl" when they are
 * first needed, and else in English.
 */
public final class Texts {
  public static final ResourceBundle BUNDLE =
      ResourceBundle.getBundle(
          "polder.app.work.texts",
          Locale.forLanguageTag(System.getProperty("polder.language", "en")),
          ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES));

  private Texts() {}

  public static String get(String key, Object... values) {
    return values.length == 0
        ? BUNDLE.getString(key)
        : new MessageFormat(BUNDLE.getString(key), BUNDLE.getLocale()).format(values);
  }
}
