package polder.app.work;

import java.util.ResourceBundle;
import polder.app.work.internal.text.Translations;

/**
 * The interface's words: in Dutch if the property {@code polder.language} is "nl" when they are
 * first needed, and else in English.
 */
public final class Texts {
  public static final ResourceBundle BUNDLE = Translations.BUNDLE;

  private Texts() {}

  public static String get(String key, Object... values) {
    return Translations.get(key, values);
  }
}
