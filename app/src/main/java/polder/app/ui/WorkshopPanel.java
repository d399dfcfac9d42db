package polder.app.ui;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Colours;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.work.MinutesText;
import polder.app.work.Texts;
import polder.scenario.Layer;
import polder.scenario.Minutes;
import polder.scenario.Poll;
import polder.scenario.Proposal;
import polder.workshop.Network;

/** Starts and stops the workshop, and lets the facilitator decide on proposals and hold a vote. */
final class WorkshopPanel extends ScrollPane {
  private final MainWindow window;
  private final Session session;
  private final Hosting hosting;
  private final Form form = new Form(() -> {});
  private final ListView<Proposal> list = new ListView<>();
  private final ComboBox<Network> networks = new ComboBox<>();
  private Minutes listed = Minutes.NONE;
  private boolean listing;

  WorkshopPanel(MainWindow window, Workbench workbench, Runnable close) {
    this.window = window;
    session = workbench.session;
    hosting = workbench.hosting;
    form.getChildren()
        .add(
            Form.heading(
                "workshop", new Action("closeWorkshop", "mdi2c-close", "", close).button()));
    form.when(() -> !isRunning(), this::addStart);
    form.when(this::isRunning, this::addLink);
    form.when(() -> isRunning() || !minutes().proposals().isEmpty(), () -> addProposals(workbench));
    form.when(() -> isRunning() || !minutes().polls().isEmpty(), this::addVote);
    form.getStyleClass().add("panel");
    setContent(form);
    setFitToWidth(true);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    getStyleClass().add("aside");
    session.observe(project -> form.refresh());
    Stream.<ObservableValue<?>>of(hosting.url, hosting.previewed)
        .forEach(input -> input.addListener((value, before, now) -> form.refresh()));
    var ticking =
        new Timeline(new KeyFrame(javafx.util.Duration.seconds(2), event -> form.refresh()));
    ticking.setCycleCount(Animation.INDEFINITE);
    hosting.url.addListener(
        (value, before, now) ->
            (now.isEmpty() ? (Runnable) ticking::stop : (Runnable) ticking::play).run());
    sceneProperty()
        .addListener(
            (value, before, now) -> {
              if (now != null) {
                window.jobs.run(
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
    return !hosting.url.get().isEmpty();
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
    Button start = Form.button("workshop.start", () -> hosting.start(networks.getValue()));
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
    link.textProperty().bind(hosting.url);
    form.getChildren()
        .addAll(
            new StackPane(new QrView(hosting.url, new SimpleDoubleProperty(170))),
            link,
            new FlowPane(
                8,
                8,
                Form.button("workshop.renew", hosting::renewLink),
                Form.button("workshop.stop", hosting::stop)));
    form.fact(() -> Texts.get("workshop.present", hosting.present()));
  }

  private void addProposals(Workbench workbench) {
    list.setId("proposals");
    list.getStyleClass().add("proposals");
    list.setPlaceholder(Form.wrapped(Texts.get("proposals.empty"), "empty"));
    list.setCellFactory(view -> new Row());
    list.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (value, before, now) -> {
              if (!listing) {
                hosting.previewed.set(
                    now != null && minutes().undecided().contains(now) ? now : null);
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
              workbench.transfers.write(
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
            "proposal.accept",
            () -> chosen().ifPresent(proposal -> hosting.decide(proposal, true)));
    accept.getStyleClass().add("accent");
    var buttons =
        new HBox(
            8,
            accept,
            Form.button(
                "proposal.reject",
                () -> chosen().ifPresent(proposal -> hosting.decide(proposal, false))),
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
                            .ifPresent(workbench::zoomTo))
                .button());
    form.add(buttons, () -> buttons.setDisable(hosting.previewed.get() == null));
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
        && (hosting.previewed.get() != null
            || chosen().filter(now.undecided()::contains).isEmpty())) {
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
    Optional.ofNullable(hosting.previewed.get()).ifPresent(list.getSelectionModel()::select);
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
    Button close = Form.button("vote.close", hosting::closePoll);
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
    window
        .dialogs
        .ask("vote", content, "ok")
        .ifPresent(
            answer -> {
              List<String> names =
                  options.stream().filter(CheckBox::isSelected).map(CheckBox::getText).toList();
              if (names.size() < 2) {
                window.notices.say(Texts.get("vote.needsTwo"));
              } else {
                hosting.openPoll(question.getText().strip(), names);
              }
            });
  }
}
