package polder.app.ui.internal.water;

import java.util.Optional;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.kordamp.ikonli.javafx.FontIcon;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.document.Session;
import polder.app.work.Comparison;
import polder.flood.Flood;

/** The timeline of a flood: a button that plays it, a slider, and the time of the frame on show. */
final class Playback extends HBox {
  private static final javafx.util.Duration FRAME_TIME = javafx.util.Duration.millis(180);

  /** Another model may have thousands of frames, which would take minutes one by one. */
  private static final int MOST_STEPS = 200;

  private final LiveFlood liveFlood;
  private final Slider time = new Slider(0, 1, 0);
  private final Label clock = new Label();
  private final Timeline player = new Timeline(new KeyFrame(FRAME_TIME, event -> advance()));
  private boolean refreshing;

  Playback(Session session, LiveFlood liveFlood) {
    super(6);
    this.liveFlood = liveFlood;
    time.setId("time");
    time.setBlockIncrement(1);
    time.valueProperty()
        .addListener(
            (value, before, now) -> {
              if (!refreshing) {
                liveFlood.map.set(Optional.empty());
                liveFlood.frame.set((int) Math.round(now.doubleValue()));
              }
            });
    HBox.setHgrow(time, Priority.ALWAYS);
    clock.setMinWidth(52);
    player.setCycleCount(Animation.INDEFINITE);
    session.whenClosed(player::stop);
    Button play = new Action("play", "mdi2p-play", "", this::toggle).button();
    player
        .statusProperty()
        .addListener(
            (value, before, now) ->
                play.setGraphic(
                    new FontIcon(now == Animation.Status.RUNNING ? "mdi2p-pause" : "mdi2p-play")));
    getChildren().addAll(play, time, clock);
    setAlignment(Pos.CENTER_LEFT);
    Stream.<ObservableValue<?>>of(liveFlood.flood, liveFlood.frame)
        .forEach(input -> input.addListener((value, before, now) -> refresh()));
    refresh();
  }

  private void advance() {
    if (liveFlood.frame.get() >= time.getMax()) {
      player.stop();
    } else {
      int last = (int) time.getMax();
      liveFlood.frame.set(Math.min(last, liveFlood.frame.get() + 1 + last / MOST_STEPS));
    }
  }

  private void toggle() {
    if (player.getStatus() == Animation.Status.RUNNING) {
      player.stop();
      return;
    }
    liveFlood.map.set(Optional.empty());
    if (liveFlood.frame.get() >= time.getMax()) {
      liveFlood.frame.set(0);
    }
    player.play();
  }

  private void refresh() {
    Flood flood = liveFlood.flood.get();
    setVisible(flood != null && flood.seconds().size() > 1);
    if (flood != null) {
      refreshing = true;
      time.setMax(flood.seconds().size() - 1);
      if (!time.isValueChanging()) {
        time.setValue(liveFlood.shownFrame(flood));
      }
      refreshing = false;
      clock.setText(Comparison.clock(flood.seconds().get(liveFlood.shownFrame(flood))));
    }
  }
}
