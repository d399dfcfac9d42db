package polder.app.ui.internal.water.event;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.CoalescingWorker;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.Plot;
import polder.app.ui.internal.controls.UiServices;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.app.work.internal.flood.CurveSources;
import polder.flood.curve.internal.Choice;
import polder.flood.curve.internal.CurveReader;
import polder.flood.curve.internal.CurveTable;
import polder.flood.curve.internal.Quantity;
import polder.flood.curve.internal.Reading;
import polder.scenario.BadFileException;
import polder.scenario.Curve;
import polder.scenario.internal.Conditions;

/** Plots a curve file as it was understood, and asks what it leaves open, before it is used. */
final class CurvePreview extends VBox {
  private static final int MAX_POINTS = 600;
  private static final int MAX_GAP_MARKS = 100;

  private record Loaded(CurveTable table, CurveReader.Outcome outcome) {}

  private final Path file;
  private final Quantity quantity;
  private final Map<Choice.Topic, String> answers = new EnumMap<>(Choice.Topic.class);
  private final FlowPane questions = new FlowPane(12, 8);
  private final Plot plot = new Plot("curve.title", "curve.title");
  private final Label obstacle = Form.wrapped("", "curve-obstacle");
  private final Label summary = Form.wrapped("", "curve-summary");
  private final BooleanProperty unsettled = new SimpleBooleanProperty(true);
  private Runnable readAgain = () -> {};
  private @Nullable Curve accepted;

  private CurvePreview(Path file, Quantity quantity) {
    super(12);
    this.file = file;
    this.quantity = quantity;
    setPrefSize(640, 470);
    plot.setTitle(String.valueOf(file.getFileName()));
    plot.getYAxis().setLabel(Texts.get("curve.axis." + quantity.label()));
    obstacle.setTextAlignment(TextAlignment.CENTER);
    obstacle.setMaxWidth(440);
    var picture = new StackPane(plot, obstacle);
    VBox.setVgrow(picture, Priority.ALWAYS);
    getChildren().addAll(questions, picture, summary);
    sceneProperty().addListener((scene, before, now) -> Platform.runLater(this::guardButton));
  }

  /** Reads a file in the background, and hands its curve over if the user takes it. */
  static void load(
      UiServices ui, Workspace workspace, Path file, Quantity quantity, Consumer<Curve> taken) {
    CurveReader.Use use = CurveSources.use(quantity, workspace);
    ui.jobs()
        .run(
            Texts.get("job.importing", file.getFileName()),
            progress -> {
              CurveTable table = CurveTable.read(file);
              progress.report(0.5);
              CurveReader.Outcome outcome = CurveReader.read(table, use, Map.of());
              if (outcome.choices().stream().allMatch(CurvePreview::cannotMend)) {
                outcome.orRefuse();
              }
              return new Loaded(table, outcome);
            },
            loaded -> {
              var preview = new CurvePreview(file, quantity);
              try (var reader =
                  new CoalescingWorker<CurveReader.Outcome>("curve", ui.notices(), preview::show)) {
                preview.readAgain =
                    () -> {
                      Map<Choice.Topic, String> given = Map.copyOf(preview.answers);
                      reader.request(() -> CurveReader.read(loaded.table, use, given));
                    };
                preview.show(loaded.outcome);
                ui.dialogs()
                    .ask("curve", preview, "useCurve")
                    .map(answer -> preview.accepted)
                    .ifPresent(taken);
              }
            });
  }

  /** Whether no other answer to this question could make a refused file readable. */
  private static boolean cannotMend(Choice choice) {
    return choice.chosen() != null && choice.topic() != Choice.Topic.SERIES;
  }

  private Curve checked(Curve curve) throws BadFileException {
    if (quantity != Quantity.RAIN) {
      CurveSources.source(file, quantity, curve);
      return curve;
    }
    try {
      Conditions.NONE.withRain(curve);
      return curve;
    } catch (IllegalArgumentException e) {
      throw new BadFileException(file, "cannot be used: " + e.getMessage(), "mend those rows", e);
    }
  }

  private void guardButton() {
    Node button = getScene() == null ? null : getScene().lookup("#answer-useCurve");
    if (button != null) {
      button.disableProperty().bind(unsettled);
    }
  }

  private void show(CurveReader.Outcome outcome) {
    List<Choice> choices = outcome.choices();
    questions.getChildren().setAll(choices.stream().map(this::control).toList());
    questions.setManaged(!choices.isEmpty());
    accepted = null;
    summary.setText("");
    obstacle.setText("");
    Choice open = choices.stream().filter(each -> each.chosen() == null).findFirst().orElse(null);
    if (open != null) {
      obstacle.setText(
          open.doubt().isEmpty()
              ? Texts.get("curve.ask." + key(open))
              : Texts.get("curve.doubt." + key(open), open.doubt()));
    } else {
      try {
        Reading reading = outcome.orRefuse();
        accepted = checked(reading.curve());
        summary.setText(String.join(" ", CurveSources.describe(reading, quantity)));
        draw(reading);
      } catch (BadFileException e) {
        obstacle.setText(e.getMessage());
      }
    }
    plot.setVisible(accepted != null);
    unsettled.set(accepted == null);
  }

  private static String key(Choice choice) {
    return choice.topic().name().toLowerCase(Locale.ROOT);
  }

  private Node control(Choice choice) {
    var box = new ComboBox<>(FXCollections.observableArrayList(choice.options()));
    box.setId("curve-" + key(choice));
    box.setMinWidth(130);
    box.setMaxWidth(340);
    box.setPromptText(Texts.get("curve.choose"));
    boolean verbatim = choice.topic() == Choice.Topic.SERIES || choice.topic() == Choice.Topic.UNIT;
    box.setConverter(
        Form.naming(option -> verbatim ? option : Texts.get("curve.option." + option)));
    box.setValue(choice.chosen());
    box.setOnAction(
        event -> {
          // Another series has units of its own.
          if (choice.topic() == Choice.Topic.SERIES) {
            answers.remove(Choice.Topic.UNIT);
          }
          answers.put(choice.topic(), box.getValue());
          unsettled.set(true);
          readAgain.run();
        });
    return Form.labelled("curve.field." + key(choice), box);
  }

  private void draw(Reading reading) {
    Curve curve = reading.curve();
    Curve shown =
        curve.seconds().size() > 1
            ? curve
            : new Curve(
                List.of(0.0, Math.max(3600, curve.end())), List.of(curve.peak(), curve.peak()));
    String unit = CurveSources.timeUnitFor(shown.end());
    double step = CurveSources.secondsIn(unit);
    String name = Texts.get("curve.option." + unit);
    plot.getXAxis()
        .setLabel(
            reading.start().isEmpty()
                ? Texts.get("curve.axis.time", name)
                : Texts.get("curve.axis.since", name, reading.start()));
    // The flood starts at 0, also where the curve starts later.
    double[] times =
        DoubleStream.concat(
                DoubleStream.of(0), outline(shown.values()).mapToDouble(shown.seconds()::get))
            .distinct()
            .toArray();
    plot.show(
        Arrays.stream(times).map(time -> time / step).toArray(),
        Arrays.stream(times).map(shown::at).toArray());
    plot.clearMarks();
    List<Double> gaps =
        reading.gaps().stream().filter(time -> time >= 0 && time <= curve.end()).toList();
    for (int i = 0; i < gaps.size(); i += 1 + gaps.size() / MAX_GAP_MARKS) {
      plot.mark(gaps.get(i) / step, curve.at(gaps.get(i)), false);
    }
    plot.mark(curve.seconds().get(curve.values().indexOf(curve.peak())) / step, curve.peak(), true);
  }

  /**
   * The ends, and the lowest and highest point of each stretch, so that thinning hides no spike.
   */
  private static IntStream outline(List<Double> values) {
    int stretch = 1 + 2 * values.size() / MAX_POINTS;
    IntStream.Builder kept = IntStream.builder().add(0).add(values.size() - 1);
    for (int from = 0; from < values.size(); from += stretch) {
      int low = from;
      int high = from;
      for (int i = from; i < Math.min(values.size(), from + stretch); i++) {
        low = values.get(i) < values.get(low) ? i : low;
        high = values.get(i) > values.get(high) ? i : high;
      }
      kept.add(low).add(high);
    }
    return kept.build().sorted().distinct();
  }
}
