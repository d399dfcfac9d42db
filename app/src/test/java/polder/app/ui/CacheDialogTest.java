package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.TextField;
import org.junit.jupiter.api.Test;
import polder.app.work.Settings;
import polder.app.work.internal.cache.CacheLimit;
import polder.cloud.index.IndexCache;

class CacheDialogTest extends WindowFixture {
  @Test
  void emptyingSparesTheOpenProjectAndKeepsTheLimit() throws IOException {
    Path tiles = openGround();
    clickOn("#file-menu");
    clickOn("#cache-item");
    clickOn("#cache-limit");
    interact(() -> lookup("#cache-limit").<TextField>query().setText("7"));
    answer("empty");
    await(
        "the news",
        () ->
            window.notices.getChildren().stream()
                .anyMatch(notice -> notice.getUserData().toString().contains("is in use")));
    assertThat(IndexCache.placeFor("index", List.of(tiles))).isNotEmptyDirectory();
    assertThat(CacheLimit.in(new Settings(folder.resolve("recovery"))).gigabytes()).isEqualTo(7);
  }
}
