package polder.app.ui.internal.workshop;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.AnchorPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import polder.app.ui.internal.controls.Colours;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.water.LiveFlood;
import polder.app.work.Boards;
import polder.app.work.Comparison;
import polder.app.work.FloodPictures;
import polder.app.work.MinutesText;
import polder.app.work.Texts;
import polder.flood.Flood;
import polder.flood.Impact;
import polder.flood.StillFlood;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.Scenario;
import polder.styles.Ramp;

/**
 * What the projector shows over the 3D view: the scenario and its figures, the water's legend, the
 * vote, the latest proposals and the code to join by.
 */
final class Captions extends AnchorPane {
  private static final int MOST_PROPOSALS = 4;

  private final Session session;
  private final LiveFlood liveFlood;
  private final WorkshopHost host;
  private final Label title = Form.wrapped("", "title");
  private final Label figures = Form.wrapped("", "figures");
  private final VBox water = plate(new VBox());
  private final VBox latest = plate(new VBox());
  private final TallyView tally = plate(new TallyView());

  Captions(Session session, LiveFlood liveFlood, WorkshopHost host) {
    this.session = session;
    this.liveFlood = liveFlood;
    this.host = host;
    setMouseTransparent(true);
    setMinSize(0, 0);
    title.setId("presented");
    VBox heading = plate(new VBox(title, figures));
    heading.maxWidthProperty().bind(widthProperty().multiply(0.62));
    VBox join =
        plate(
            new VBox(
                new Label(Texts.get("workshop.join")),
                new QrView(host.url, heightProperty().multiply(0.24))));
    join.setAlignment(Pos.CENTER);
    join.visibleProperty().bind(host.url.isNotEmpty());
    Stream.of(latest, tally)
        .forEach(node -> node.prefWidthProperty().bind(widthProperty().multiply(0.25)));
    Stream.of(water, latest, join, figures)
        .forEach(node -> node.managedProperty().bind(node.visibleProperty()));
    var left = new VBox(10, heading, water);
    var right = new VBox(10, join, tally, latest);
    right.setAlignment(Pos.TOP_RIGHT);
    Stream.of(left, right).forEach(column -> column.setFillWidth(false));
    Stream.of(left, right).forEach(column -> setTopAnchor(column, 10.0));
    setLeftAnchor(left, 10.0);
    setRightAnchor(right, 10.0);
    getChildren().addAll(left, right);

    Stream.<ObservableValue<?>>of(
            session.project,
            host.url,
            host.previewed,
            liveFlood.impact,
            liveFlood.flood,
            liveFlood.frame,
            sceneProperty())
        .forEach(input -> input.addListener((value, before, now) -> refresh()));
  }

  private static <T extends VBox> T plate(T box) {
    box.getStyleClass().add("plate");
    return box;
  }

  private void refresh() {
    if (getScene() == null) {
      return;
    }
    Project project = session.history.project();
    Scenario scenario = project.scenario();
    Proposal previewed = host.previewed.get();
    title.setText(
        scenario.year() == null || scenario.name().contains(scenario.year().toString())
            ? scenario.name()
            : scenario.name() + " · " + scenario.year());
    Flood flood = liveFlood.flood.get();
    Impact impact = liveFlood.impact.get();
    figures.setText(
        Stream.of(
                previewed == null ? "" : Texts.get("present.preview", previewed.author()),
                flood instanceof StillFlood still
                    ? Texts.get("present.level", still.level())
                    : flood == null
                        ? ""
                        : Texts.get(
                            "present.time",
                            Comparison.clock(flood.seconds().get(liveFlood.shownFrame(flood)))),
                Boards.summary(impact),
                flood != null && liveFlood.isRough()
                    ? Texts.get("water.rough", flood.bed().grid.cell())
                    : "",
                impact == null || impact.fillVolume() == 0
                    ? ""
                    : Texts.get("row.cost") + ": " + Comparison.money(impact.cost()))
            .filter(line -> !line.isEmpty())
            .collect(Collectors.joining("\n")));
    figures.setVisible(!figures.getText().isEmpty());
    water.setVisible(flood != null);
    if (flood != null) {
      water.getChildren().setAll(Form.wrapped(Texts.get("quantity.depth"), "heading"));
      water
          .getChildren()
          .addAll(
              Colours.scale(
                  Ramp.DEPTH,
                  share ->
                      Texts.get(
                          "number.short", FloodPictures.Quantity.DEPTH.valueAt(share, flood))));
    }
    tally.show(host.url.get().isEmpty() ? null : project.minutes().latestPoll().orElse(null));
    List<Proposal> open = project.minutes().undecided();
    latest
        .getChildren()
        .setAll(
            open.stream()
                .skip(Math.max(0, open.size() - MOST_PROPOSALS))
                .map(Captions::line)
                .toList());
    latest.setVisible(!open.isEmpty());
  }

  private static Node line(Proposal proposal) {
    String said =
        proposal.comment().isEmpty()
            ? MinutesText.kindOf(proposal)
            : proposal.comment().replace('\n', ' ').replaceFirst("(.{60}).+", "$1…");
    Label line = Form.wrapped(proposal.author() + ": " + said, "proposal");
    line.setGraphic(new Circle(9, Colours.of(proposal.colour())));
    line.setGraphicTextGap(10);
    return line;
  }
}
