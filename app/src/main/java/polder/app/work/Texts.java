package polder.app.work;

import java.text.MessageFormat;
import java.util.ResourceBundle;

/** The interface's words, from the resource bundle. */
public final class Texts {
  public static final ResourceBundle BUNDLE = ResourceBundle.getBundle("polder.app.work.texts");

  private Texts() {}

  public static String get(String key, Object... values) {
    return values.length == 0
        ? BUNDLE.getString(key)
        : new MessageFormat(BUNDLE.getString(key), BUNDLE.getLocale()).format(values);
  }
}
