package polder.app.ui;

import java.text.MessageFormat;
import java.util.ResourceBundle;

/** The interface's words, from the resource bundle. */
final class Texts {
  static final ResourceBundle BUNDLE = ResourceBundle.getBundle("polder.app.ui.texts");

  private Texts() {}

  static String get(String key, Object... values) {
    return values.length == 0
        ? BUNDLE.getString(key)
        : new MessageFormat(BUNDLE.getString(key), BUNDLE.getLocale()).format(values);
  }
}
