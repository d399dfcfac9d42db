package polder.app.work.internal.text;

import java.text.MessageFormat;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import javafx.scene.control.Control;
import org.jspecify.annotations.Nullable;

/** Joins the texts of all subjects, in the language that {@code polder.language} names. */
public final class Translations {
  /** The properties files that hold them. No two have a key in common. */
  public static final List<String> SUBJECTS =
      List.of(
          "texts",
          "consequences",
          "curves",
          "events",
          "documents",
          "ground",
          "operations",
          "units",
          "water");

  public static final ResourceBundle BUNDLE =
      new AllSubjects(Locale.forLanguageTag(System.getProperty("polder.language", "en")));

  private static final class AllSubjects extends ResourceBundle {
    private final Map<String, String> texts = new HashMap<>();
    private Locale locale = Locale.ROOT;

    AllSubjects(Locale wanted) {
      for (String subject : SUBJECTS) {
        ResourceBundle part =
            ResourceBundle.getBundle(
                "polder.app.work." + subject,
                wanted,
                Control.getNoFallbackControl(Control.FORMAT_PROPERTIES));
        part.keySet().forEach(key -> texts.put(key, part.getString(key)));
        locale = part.getLocale();
      }
    }

    @Override
    public Locale getLocale() {
      return locale;
    }

    @Override
    protected @Nullable Object handleGetObject(String key) {
      return texts.get(key);
    }

    @Override
    public Enumeration<String> getKeys() {
      return Collections.enumeration(texts.keySet());
    }
  }

  private Translations() {}

  public static String get(String key, Object... values) {
    return values.length == 0
        ? BUNDLE.getString(key)
        : new MessageFormat(BUNDLE.getString(key), BUNDLE.getLocale()).format(values);
  }
}
