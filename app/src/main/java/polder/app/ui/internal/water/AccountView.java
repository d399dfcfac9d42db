package polder.app.ui.internal.water;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Comparison;
import polder.app.work.Texts;
import polder.flood.Flood;
import polder.flood.internal.result.Account;
import polder.flood.internal.result.Balance;
import polder.flood.internal.result.Passage;
import polder.scenario.Georeference;
import polder.scenario.Shapes;
import polder.scenario.internal.BreachPlan;

/** The water balance of a flood, what passed its breaches and structures, and its gauges. */
final class AccountView extends VBox {
  private static final int MOST_ROWS = 6;

  private final GridPane balance = table();
  private final VBox passages = new VBox(6);
  private final GaugeChart gauges = new GaugeChart();

  AccountView() {
    super(8);
    balance.setId("water-balance");
    getChildren().addAll(Form.heading("balance"), balance, passages, gauges);
    getChildren().forEach(child -> child.managedProperty().bind(child.visibleProperty()));
  }

  private static GridPane table() {
    var names = new ColumnConstraints();
    names.setHgrow(Priority.ALWAYS);
    var values = new ColumnConstraints();
    values.setHalignment(HPos.RIGHT);
    values.setMinWidth(USE_PREF_SIZE);
    var table = new GridPane();
    table.setHgap(8);
    table.getColumnConstraints().addAll(names, values);
    return table;
  }

  private static void addRow(GridPane table, String name, String value) {
    var label = new Label(name);
    label.getStyleClass().add("text-muted");
    table.addRow(table.getRowCount(), label, new Label(value));
  }

  void show(@Nullable Flood flood, List<BreachPlan> plans, Georeference place) {
    Account account = flood == null ? null : flood.account().orElse(null);
    setVisible(account != null);
    if (account != null) {
      showBalance(account.balance());
      passages.getChildren().clear();
      list(account.breaches(), breach -> describe(breach, plans, place));
      list(account.structures(), AccountView::describe);
      passages.setVisible(!passages.getChildren().isEmpty());
      gauges.show(account.gauges());
    }
  }

  /** The terms that take part, with their signs, and then what is left and the error. */
  private void showBalance(Balance terms) {
    balance.getChildren().clear();
    BiConsumer<String, Double> term =
        (key, volume) -> {
          if (volume != 0) {
            addRow(
                balance,
                Texts.get("water.balance." + key),
                Texts.get("water.balance.term", volume));
          }
        };
    term.accept("initial", terms.initial());
    term.accept("inflow", terms.inflow());
    term.accept("rain", terms.rain());
    term.accept("outflow", -terms.outflow());
    term.accept("infiltration", -terms.infiltration());
    addRow(balance, Texts.get("water.balance.stored"), Texts.get("number.whole", terms.stored()));
    addRow(
        balance,
        Texts.get("water.balance.error"),
        Texts.get("water.balance.share", Math.abs(terms.error())));
  }

  /** In their order if they are few, and else those that passed the most. */
  private void list(List<Passage> all, Function<Passage, String> sentence) {
    List<Passage> sorted = new ArrayList<>(all);
    if (all.size() > MOST_ROWS) {
      sorted.sort(Comparator.comparingDouble(Passage::volume).reversed());
    }
    Stream<String> lines = sorted.stream().limit(MOST_ROWS).map(sentence);
    if (all.size() > MOST_ROWS) {
      double rest = sorted.stream().skip(MOST_ROWS).mapToDouble(Passage::volume).sum();
      lines =
          Stream.concat(lines, Stream.of(Texts.get("water.others", all.size() - MOST_ROWS, rest)));
    }
    lines.forEach(line -> passages.getChildren().add(Form.wrapped(line, "text-muted")));
  }

  private static String describe(Passage structure) {
    return Texts.get(
        "result.structure", structure.name(), structure.volume(), structure.peakFlow());
  }

  /** Numbered as on the map, by the plan that it lies nearest to. */
  private static String describe(Passage breach, List<BreachPlan> plans, Georeference place) {
    Geometry at = Shapes.point(breach.x(), breach.y());
    int number =
        1
            + IntStream.range(0, plans.size())
                .boxed()
                .min(
                    Comparator.comparingDouble(
                        i -> place.toMetres(plans.get(i).place()).distance(at)))
                .orElse(0);
    return breach.width() > 0
        ? Texts.get(
            "water.breachResult",
            number,
            Comparison.clock(Double.isNaN(breach.opened()) ? 0 : breach.opened()),
            breach.width(),
            breach.volume(),
            breach.peakFlow())
        : Texts.get("water.breachHolds", number);
  }
}
