package polder.app.ui.internal.water;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.javafx.FontIcon;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Colours;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.Plot;
import polder.app.ui.internal.document.Session;
import polder.app.work.Boards;
import polder.app.work.Comparison;
import polder.app.work.FloodPictures;
import polder.app.work.Texts;
import polder.app.work.internal.notes.FloodNotes;
import polder.flood.Flood;
import polder.flood.Impact;
import polder.flood.StillFlood;

/**
 * What the flood on show does: its key figures, the legend, the timeline, and the depth through
 * time at the place last clicked.
 */
final class FloodReadout extends VBox {
  private static final javafx.util.Duration FRAME_TIME = javafx.util.Duration.millis(180);

  private final Session session;
  private final LiveFlood liveFlood;
  private final Label figures = text("figure");
  private final Label details = text("text-muted");
  private final VBox legend = new VBox(3);
  private final ComboBox<FloodPictures.Quantity> quantity = new ComboBox<>();
  private final Slider time = new Slider(0, 1, 0);
  private final Label clock = new Label();
  private final HBox timeline;
  private final Plot depths = new Plot("plot.probe", "quantity.depth");

  FloodReadout(Session session, LiveFlood liveFlood) {
    this.session = session;
    this.liveFlood = liveFlood;
    setSpacing(8);
    figures.setId("flood-figures");
    var progress = new ProgressBar();
    progress.setMaxWidth(Double.MAX_VALUE);
    progress.progressProperty().bind(liveFlood.progress);
    progress.visibleProperty().bind(liveFlood.progress.lessThan(1));
    Label problem = text("problem-text");
    problem.textProperty().bind(liveFlood.problem);
    problem.visibleProperty().bind(liveFlood.problem.isNotEmpty());
    quantity.getItems().setAll(FloodPictures.Quantity.values());
    quantity.setId("quantity");
    quantity.setMaxWidth(Double.MAX_VALUE);
    quantity.setConverter(Form.naming(FloodReadout::nameOf));
    quantity.valueProperty().bindBidirectional(liveFlood.quantity);
    time.setId("time");
    time.setBlockIncrement(1);
    time.valueProperty()
        .addListener(
            (value, before, now) -> liveFlood.frame.set((int) Math.round(now.doubleValue())));
    HBox.setHgrow(time, Priority.ALWAYS);
    clock.setMinWidth(52);
    timeline = new HBox(6, playButton(session), time, clock);
    timeline.setAlignment(Pos.CENTER_LEFT);
    Label caveat = text("caption");
    caveat.setText(Texts.get("estimate"));
    getChildren()
        .addAll(
            Form.heading("result"),
            progress,
            problem,
            figures,
            details,
            timeline,
            quantity,
            legend,
            depths,
            caveat);
    getChildren().forEach(child -> child.managedProperty().bind(child.visibleProperty()));
    Stream.of(
            liveFlood.flood, liveFlood.impact, liveFlood.frame, liveFlood.quantity, liveFlood.probe)
        .forEach(input -> input.addListener((value, before, now) -> refresh()));
    refresh();
  }

  private static String nameOf(FloodPictures.Quantity quantity) {
    return Texts.get("quantity." + quantity.name().toLowerCase(Locale.ROOT));
  }

  private static Label text(String style) {
    return Form.wrapped("", style);
  }

  private Button playButton(Session session) {
    var player = new Timeline();
    player
        .getKeyFrames()
        .add(
            new KeyFrame(
                FRAME_TIME,
                event -> {
                  if (liveFlood.frame.get() >= time.getMax()) {
                    player.stop();
                  } else {
                    liveFlood.frame.set(liveFlood.frame.get() + 1);
                  }
                }));
    player.setCycleCount(Animation.INDEFINITE);
    session.whenClosed(player::stop);
    Button play =
        new Action(
                "play",
                "mdi2p-play",
                "",
                () -> {
                  if (player.getStatus() == Animation.Status.RUNNING) {
                    player.stop();
                  } else {
                    liveFlood.quantity.set(FloodPictures.Quantity.DEPTH);
                    liveFlood.frame.set(
                        liveFlood.frame.get() >= time.getMax() ? 0 : liveFlood.frame.get());
                    player.play();
                  }
                })
            .button();
    player
        .statusProperty()
        .addListener(
            (value, before, now) ->
                play.setGraphic(
                    new FontIcon(now == Animation.Status.RUNNING ? "mdi2p-pause" : "mdi2p-play")));
    return play;
  }

  private void refresh() {
    Flood flood = liveFlood.flood.get();
    Impact impact = liveFlood.impact.get();
    boolean moves = flood != null && flood.seconds().size() > 1;
    figures.setText(Boards.summary(impact));
    Stream.of(figures, details, legend).forEach(node -> node.setVisible(flood != null));
    Stream.of(timeline, quantity).forEach(node -> node.setVisible(moves));
    int cell = flood == null ? -1 : liveFlood.probedCell(flood);
    depths.setVisible(moves && cell >= 0);
    if (flood == null) {
      return;
    }
    if (flood instanceof StillFlood) {
      liveFlood.quantity.set(FloodPictures.Quantity.DEPTH);
    }
    details.setText(
        (flood instanceof StillFlood still
                ? still
                    .weakest()
                    .map(point -> Texts.get("water.weakest", point.level()) + "\n")
                    .orElse("")
                : "")
            + (flood.breachWidth() > 0
                ? Texts.get("water.breachWidth", flood.breachWidth()) + "\n"
                : "")
            + FloodNotes.of(flood.bed(), session.layers.get(), session.scan.site().georeference())
                .stream()
                .map(note -> note + "\n")
                .collect(Collectors.joining())
            + Texts.get("water.grid", flood.bed().grid.cell()));
    FloodPictures.Quantity shown = liveFlood.quantity.get();
    legend
        .getChildren()
        .setAll(
            Colours.scale(
                shown.ramp(), share -> Texts.get("number.short", shown.valueAt(share, flood))));
    legend.setMaxWidth(USE_PREF_SIZE);
    if (!moves) {
      legend.getChildren().add(0, new Label(nameOf(shown)));
    }
    List<Double> seconds = flood.seconds();
    time.setMax(seconds.size() - 1);
    if (!time.isValueChanging()) {
      time.setValue(liveFlood.shownFrame(flood));
    }
    clock.setText(Comparison.clock(seconds.get(liveFlood.shownFrame(flood))));
    if (depths.isVisible()) {
      depths.show(
          seconds.stream().mapToDouble(second -> second / 3600).toArray(),
          IntStream.range(0, seconds.size())
              .mapToDouble(frame -> flood.depth(frame, cell))
              .toArray());
    }
  }
}
