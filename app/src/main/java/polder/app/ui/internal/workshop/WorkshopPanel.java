package polder.app.ui.internal.workshop;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;
import org.locationtech.jts.geom.Envelope;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Colours;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.UiServices;
import polder.app.ui.internal.document.Exporter;
import polder.app.ui.internal.document.Session;
import polder.app.work.MinutesText;
import polder.app.work.Texts;
import polder.scenario.Layer;
import polder.scenario.Minutes;
import polder.scenario.Poll;
import polder.scenario.Proposal;
import polder.workshop.Network;

/** Starts and stops the workshop, and lets the facilitator decide on proposals and hold a vote. */
public final class WorkshopPanel extends ScrollPane {
  private final UiServices ui;
  private final Session session;
  private final WorkshopHost host;
  private final Form form = new Form(() -> {});
  private final ListView<Proposal> list = new ListView<>();
  private final ComboBox<Network> networks = new ComboBox<>();
  private Minutes listed = Minutes.NONE;
  private boolean listing;

  public WorkshopPanel(
      UiServices ui,
      Session session,
      WorkshopHost host,
      Exporter exporter,
      Consumer<Envelope> zoomTo,
      Runnable close) {
    this.ui = ui;
    this.session = session;
    this.host = host;
    form.getChildren()
        .add(
            Form.heading(
                "workshop", new Action("closeWorkshop", "mdi2c-close", "", close).button()));
    form.when(() -> !isRunning(), this::addStart);
    form.when(this::isRunning, this::addLink);
    form.when(
        () -> isRunning() || !minutes().proposals().isEmpty(),
        () -> addProposals(exporter, zoomTo));
    form.when(() -> isRunning() || !minutes().polls().isEmpty(), this::addVote);
    form.getStyleClass().add("panel");
    setContent(form);
    setFitToWidth(true);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    getStyleClass().add("aside");
    session.observe(project -> form.refresh());
    Stream.<ObservableValue<?>>of(host.url, host.previewed)
        .forEach(input -> input.addListener((value, before, now) -> form.refresh()));
    var ticking =
        new Timeline(new KeyFrame(javafx.util.Duration.seconds(2), event -> form.refresh()));
    ticking.setCycleCount(Animation.INDEFINITE);
    host.url.addListener(
        (value, before, now) ->
            (now.isEmpty() ? (Runnable) ticking::stop : (Runnable) ticking::play).run());
    sceneProperty()
        .addListener(
            (value, before, now) -> {
              if (now != null) {
                ui.jobs()
                    .run(
                        Texts.get("job.opening"),
                        progress -> Network.all(),
                        found -> {
                          networks.getItems().setAll(found);
                          networks.getSelectionModel().selectFirst();
                        });
              }
            });
  }

  private boolean isRunning() {
    return !host.url.get().isEmpty();
  }

  private Minutes minutes() {
    return session.history.project().minutes();
  }

  private void addStart() {
    networks.setId("network");
    networks.setMaxWidth(Double.MAX_VALUE);
    networks.setConverter(
        Form.naming(
            network ->
                network.address().isLoopbackAddress()
                    ? Texts.get("workshop.loopback")
                    : network.address().getHostAddress() + " (" + network.name() + ")"));
    Button start = Form.button("workshop.start", () -> host.start(networks.getValue()));
    start.getStyleClass().add("accent");
    start.disableProperty().bind(networks.valueProperty().isNull());
    form.fact(() -> Texts.get("workshop.about"));
    form.getChildren().addAll(Form.labelled("workshop.network", networks), start);
  }

  private void addLink() {
    var link = new TextField();
    link.setId("link");
    link.setEditable(false);
    link.setAccessibleText(Texts.get("workshop.join"));
    link.textProperty().bind(host.url);
    form.getChildren()
        .addAll(
            new StackPane(new QrView(host.url, new SimpleDoubleProperty(170))),
            link,
            new FlowPane(
                8,
                8,
                Form.button("workshop.renew", host::renewLink),
                Form.button("workshop.stop", host::stop)));
    form.fact(() -> Texts.get("workshop.present", host.present()));
  }

  private void addProposals(Exporter exporter, Consumer<Envelope> zoomTo) {
    list.setId("proposals");
    list.getStyleClass().add("proposals");
    list.setPlaceholder(Form.wrapped(Texts.get("proposals.empty"), "empty"));
    list.setCellFactory(view -> new Row());
    list.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (value, before, now) -> {
              if (!listing) {
                host.previewed.set(now != null && minutes().undecided().contains(now) ? now : null);
                form.refresh();
              }
            });
    var export =
        new Action(
            "exportMinutes",
            "mdi2f-file-delimited-outline",
            "",
            () -> {
              Minutes minutes = minutes();
              exporter.write(
                  "files.table", (file, progress) -> MinutesText.writeCsv(minutes, file));
            });
    form.getChildren().add(Form.heading("proposals", export.button()));
    form.add(list, this::relist);
    form.fact(
        () ->
            chosen()
                .map(
                    proposal ->
                        proposal.comment()
                            + (proposal.comment().isEmpty() ? "" : "\n")
                            + MinutesText.decisionOn(proposal, minutes()))
                .orElse(Texts.get("proposals.choose")));
    Button accept =
        Form.button(
            "proposal.accept", () -> chosen().ifPresent(proposal -> host.decide(proposal, true)));
    accept.getStyleClass().add("accent");
    var buttons =
        new HBox(
            8,
            accept,
            Form.button(
                "proposal.reject",
                () -> chosen().ifPresent(proposal -> host.decide(proposal, false))),
            new Action(
                    "zoomToProposal",
                    "mdi2m-magnify-scan",
                    "",
                    () ->
                        chosen()
                            .flatMap(
                                proposal ->
                                    proposal.layers().stream()
                                        .map(Layer::envelope)
                                        .reduce(
                                            (all, next) -> {
                                              all.expandToInclude(next);
                                              return all;
                                            }))
                            .ifPresent(zoomTo))
                .button());
    form.add(buttons, () -> buttons.setDisable(host.previewed.get() == null));
  }

  private Optional<Proposal> chosen() {
    return Optional.ofNullable(list.getSelectionModel().getSelectedItem());
  }

  /**
   * The undecided first, and of those the oldest, so that a new one never moves what is about to be
   * clicked.
   */
  private void relist() {
    Minutes now = minutes();
    if (now.equals(listed)
        && (host.previewed.get() != null || chosen().filter(now.undecided()::contains).isEmpty())) {
      return;
    }
    listed = now;
    listing = true;
    list.getItems()
        .setAll(
            now.proposals().stream()
                .sorted(
                    Comparator.comparing(proposal -> now.decisions().containsKey(proposal.id())))
                .toList());
    list.getSelectionModel().clearSelection();
    Optional.ofNullable(host.previewed.get()).ifPresent(list.getSelectionModel()::select);
    list.refresh();
    listing = false;
  }

  private final class Row extends ListCell<Proposal> {
    Row() {
      setPrefWidth(0);
    }

    @Override
    protected void updateItem(@Nullable Proposal proposal, boolean empty) {
      super.updateItem(proposal, empty);
      String state = proposal == null ? "open" : minutes().stateOf(proposal);
      setText(proposal == null ? null : proposal.author() + " · " + MinutesText.kindOf(proposal));
      setGraphic(
          proposal == null
              ? null
              : state.equals("open")
                  ? new Circle(6, Colours.of(proposal.colour()))
                  : new FontIcon(state.equals("accepted") ? "mdi2c-check" : "mdi2c-close"));
      getStyleClass().remove("decided");
      getStyleClass().addAll(state.equals("open") ? List.of() : List.of("decided"));
    }
  }

  private void addVote() {
    var tally = new TallyView();
    form.getChildren().add(Form.heading("vote"));
    form.add(new VBox(tally), () -> tally.show(minutes().latestPoll().orElse(null)));
    Button open = Form.button("vote.open", this::askPoll);
    Button close = Form.button("vote.close", host::closePoll);
    form.add(
        new FlowPane(8, 8, open, close),
        () -> {
          open.setDisable(!isRunning());
          close.setDisable(!isRunning() || minutes().latestPoll().filter(Poll::open).isEmpty());
        });
  }

  private void askPoll() {
    var question = new TextField(Texts.get("vote.question"));
    question.setPrefColumnCount(26);
    List<CheckBox> options =
        session.history.project().scenarios().stream()
            .map(scenario -> new CheckBox(scenario.name()))
            .toList();
    var content = new VBox(10, question);
    for (CheckBox option : options) {
      option.setMnemonicParsing(false);
      option.setSelected(true);
      content.getChildren().add(option);
    }
    ui.dialogs()
        .ask("vote", content, "ok")
        .ifPresent(
            answer -> {
              List<String> names =
                  options.stream().filter(CheckBox::isSelected).map(CheckBox::getText).toList();
              if (names.size() < 2) {
                ui.notices().say(Texts.get("vote.needsTwo"));
              } else {
                host.openPoll(question.getText().strip(), names);
              }
            });
  }
}
