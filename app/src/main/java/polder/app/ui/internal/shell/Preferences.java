package polder.app.ui.internal.shell;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.nio.file.Path;
import java.util.List;
import javafx.application.Application;
import javafx.scene.Scene;
import javafx.scene.control.Menu;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.ToggleGroup;
import polder.app.ui.internal.controls.UiServices;
import polder.app.work.Settings;
import polder.app.work.Texts;
import polder.styles.StyleSheets;

/** The user's theme, language and recent files, which are saved as soon as they change. */
public final class Preferences {
  public static final List<String> LANGUAGES = List.of("system", "en", "nl");
  private static final List<String> THEMES = List.of("light", "dark", "projector");

  private final Settings settings;
  private final Scene scene;
  private final UiServices ui;

  public Preferences(Settings settings, Scene scene, UiServices ui) {
    this.settings = settings;
    this.scene = scene;
    this.ui = ui;
  }

  public void applyTheme() {
    String theme = settings.get("theme", THEMES);
    Application.setUserAgentStylesheet(
        (theme.equals("dark") ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
    scene.getStylesheets().setAll(StyleSheets.theme(theme));
  }

  private void save() {
    ui.jobs()
        .run(
            Texts.get("job.saving"),
            progress -> {
              settings.save();
              return settings;
            },
            saved -> {});
  }

  /** Puts a file at the head of the recent ones. */
  public void remember(Path opened) {
    settings.remember(opened);
    save();
  }

  public List<Path> recent() {
    return settings.recent();
  }

  /** The submenus for the theme and the language. */
  public List<Menu> menus() {
    return List.of(
        choices("theme", THEMES, this::applyTheme),
        choices("language", LANGUAGES, () -> ui.notices().say(Texts.get("language.next"))));
  }

  /** A setting's choices, of which the first is the default. */
  private Menu choices(String key, List<String> options, Runnable changed) {
    var menu = new Menu(Texts.get("menu." + key));
    var group = new ToggleGroup();
    for (String option : options) {
      var item = new RadioMenuItem(Texts.get(key + "." + option));
      item.setId(key + "-" + option);
      item.setToggleGroup(group);
      item.setSelected(settings.get(key, options).equals(option));
      item.setOnAction(
          event -> {
            settings.set(key, option);
            save();
            changed.run();
          });
      menu.getItems().add(item);
    }
    return menu;
  }
}
