package polder.app.ui.internal.looks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Form;
import polder.app.work.AttributeColours;
import polder.app.work.Texts;
import polder.cloud.cluster.Clustering;
import polder.cloud.cluster.PointShape;
import polder.gl.Look;
import polder.gl.Reduction;
import polder.gl.Scan;
import polder.styles.Colouring;

/** The switches and sliders for the look: effects, the sun, classes and clustering. */
public final class LookPanel extends ScrollPane {
  private static final int MOST_CLASSES = 12;

  private final LookSettings looks;
  private final Form form = new Form(() -> {});

  /** What the colours show: one of the two is set. */
  private record Choice(Colouring.@Nullable Mode mode, String attribute) {}

  public LookPanel(LookSettings looks, Runnable close) {
    this.looks = looks;
    form.getChildren()
        .add(Form.heading("look", new Action("closeLook", "mdi2c-close", "", close).button()));
    addEffects();
    addAttribute();
    addClasses();
    addClusters();
    looks.observe(form::refresh);
    form.getStyleClass().add("panel");
    setContent(form);
    setFitToWidth(true);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    getStyleClass().add("aside");
  }

  /** The list of what the colours can show. */
  public static Node colourList(LookSettings looks) {
    Scan scan = looks.workspace.scan();
    var list = new ComboBox<Choice>();
    list.setId("colouring");
    Arrays.stream(Colouring.Mode.values())
        .filter(mode -> mode != Colouring.Mode.RGB || scan.index().summary().coloured())
        .forEach(mode -> list.getItems().add(new Choice(mode, "")));
    if (looks.workspace.loose() == null) {
      AttributeColours.names(scan).forEach(name -> list.getItems().add(new Choice(null, name)));
    }
    list.setVisibleRowCount(14);
    list.setConverter(
        Form.naming(
            choice ->
                choice.mode() == null
                    ? LookSettings.nameOf(choice.attribute())
                    : Texts.get("colouring." + choice.mode().name().toLowerCase(Locale.ROOT))));
    list.setTooltip(new Tooltip(Texts.get("colouring")));
    list.setAccessibleText(Texts.get("colouring"));
    Supplier<Choice> shown =
        () ->
            looks
                .attribute()
                .map(attribute -> new Choice(null, attribute.name()))
                .orElseGet(() -> new Choice(looks.appearance.get().colouring().mode(), ""));
    looks.observe(() -> list.setValue(shown.get()));
    list.valueProperty()
        .addListener(
            (value, before, now) -> {
              if (now.mode() != null && !now.equals(shown.get())) {
                looks.colourBy(now.mode());
              } else if (!now.equals(shown.get())) {
                looks.style = AttributeColours.Style.AUTOMATIC;
                looks.colourBy(now.attribute());
              }
            });
    return list;
  }

  private Look look() {
    return looks.look();
  }

  private void addEffects() {
    form.check("look.shading", () -> looks.appearance.get().shaded(), looks::setShaded);
    form.check(
        "look.silhouettes",
        () -> look().silhouettes(),
        on -> looks.set(look().withEffects(look().shadows(), on, look().occlusion())));
    form.check(
        "look.occlusion",
        () -> look().occlusion(),
        on -> looks.set(look().withEffects(look().shadows(), look().silhouettes(), on)));
    form.check(
        "look.shadows",
        () -> look().shadows(),
        on -> looks.set(look().withEffects(on, look().silhouettes(), look().occlusion())));
    form.number(
        "look.azimuth",
        0,
        360,
        1,
        () -> look().sun().azimuth(),
        degrees -> looks.set(look().withSun(new Look.Sun(degrees, look().sun().elevation()))));
    form.number(
        "look.elevation",
        Look.Sun.LOWEST,
        90,
        1,
        () -> look().sun().elevation(),
        degrees -> looks.set(look().withSun(new Look.Sun(look().sun().azimuth(), degrees))));
    form.number(
        "look.exaggeration",
        1,
        10,
        0.5,
        looks.exaggeration::get,
        factor -> looks.exaggeration.set(factor >= 0.1 ? Math.min(100, factor) : 1));
    form.number(
        "look.pointSize",
        0,
        2,
        0.02,
        () -> look().pointSize(),
        size -> looks.set(look().withPointSize(size)));
    form.choice(
        "look.grid",
        List.of(0.0, 1.0, 5.0, 10.0, 25.0, 50.0, 100.0, 500.0, 1000.0),
        metres -> metres == 0 ? Texts.get("look.none") : Texts.get("unit.metres", metres),
        () -> look().grid(),
        metres -> looks.set(look().withGrid(metres)));
  }

  private boolean isShape(String name) {
    return PointShape.named(name).isPresent();
  }

  private void addAttribute() {
    Runnable recolour =
        () -> looks.attribute().ifPresent(attribute -> looks.colourBy(attribute.name()));
    form.when(
        () -> looks.attribute().filter(attribute -> !isShape(attribute.name())).isPresent(),
        () ->
            form.check(
                "look.categories",
                () -> looks.attribute().filter(AttributeColours::isCategorical).isPresent(),
                on -> {
                  looks.style =
                      on ? AttributeColours.Style.CATEGORIES : AttributeColours.Style.RAMP;
                  recolour.run();
                }));
    form.when(
        () ->
            looks.attribute().filter(attribute -> isShape(attribute.name())).isPresent()
                || isShape(weight()),
        () ->
            form.text(
                "look.radius",
                () -> Texts.get("number.plain", looks.radius),
                text -> {
                  double metres = Double.parseDouble(text.replace(',', '.'));
                  looks.radius = metres >= 0.001 && metres <= 1e6 ? metres : looks.radius;
                  looks.reduction().ifPresentOrElse(reduction -> looks.cluster(weight()), recolour);
                }));
  }

  private void addClasses() {
    List<Integer> classes = Legend.classesOf(looks.workspace.scan(), MOST_CLASSES);
    if (classes.size() < 2) {
      return;
    }
    form.getChildren().add(Form.heading("classes"));
    for (int code : classes) {
      var box = new CheckBox(Legend.className(code));
      box.setId("class-" + code);
      box.setOnAction(
          event ->
              looks.set(
                  look()
                      .withHidden(
                          Stream.concat(look().hidden().stream(), Stream.of(code))
                              .filter(each -> each != code || !box.isSelected())
                              .collect(Collectors.toSet()))));
      form.add(box, () -> box.setSelected(!look().hidden().contains(code)));
    }
  }

  private String weight() {
    return looks.reduction().map(reduction -> reduction.points().request().weight()).orElse("");
  }

  private Clustering settings() {
    return looks.reduction().map(Reduction::settings).orElse(LookSettings.IN_FRUSTUM);
  }

  private void set(Clustering settings) {
    looks
        .reduction()
        .ifPresent(
            now -> looks.set(new Reduction(now.points(), settings, now.frustum(), now.paint())));
  }

  private void addClusters() {
    form.getChildren().add(Form.heading("clusters"));
    form.when(
        () -> looks.workspace.loose() == null,
        () ->
            form.check(
                "clusters.on",
                () -> looks.reduction().isPresent(),
                on -> {
                  if (on) {
                    looks.cluster("");
                  } else {
                    looks.uncluster();
                  }
                }));
    form.when(() -> looks.reduction().isPresent(), this::addClusterSettings);
  }

  private void addClusterSettings() {
    form.check(
        "clusters.frustum",
        () -> looks.reduction().filter(Reduction::frustum).isPresent(),
        on ->
            looks
                .reduction()
                .ifPresent(
                    now ->
                        looks.set(
                            new Reduction(
                                now.points(),
                                (on ? LookSettings.IN_FRUSTUM : LookSettings.IN_BOX)
                                    .withMove(
                                        settings().move(),
                                        settings().lowerBound(),
                                        settings().gamma()),
                                on,
                                now.paint()))));
    form.text(
        "clusters.grid",
        () -> settings().columns() + " × " + settings().rows() + " × " + settings().levels(),
        text ->
            set(
                Clustering.on(text)
                    .withMove(settings().move(), settings().lowerBound(), settings().gamma())));
    form.check(
        "clusters.move",
        () -> settings().move(),
        on -> set(settings().withMove(on, settings().lowerBound(), settings().gamma())));
    form.number(
        "clusters.lowerBound",
        0,
        0.5,
        0.01,
        () -> settings().lowerBound(),
        value -> set(settings().withMove(settings().move(), value, settings().gamma())));
    form.number(
        "clusters.gamma",
        0.1,
        4,
        0.1,
        () -> settings().gamma(),
        value -> set(settings().withMove(settings().move(), settings().lowerBound(), value)));
    List<String> weights =
        Stream.of(
                List.of(""),
                Arrays.stream(PointShape.values()).map(PointShape::label).toList(),
                looks.workspace.scan().index().summary().attributes())
            .flatMap(List::stream)
            .filter(name -> !name.equals("wavePacket"))
            .distinct()
            .toList();
    form.choice(
        "clusters.weight",
        weights,
        name -> name.isEmpty() ? Texts.get("look.none") : LookSettings.nameOf(name),
        this::weight,
        looks::cluster);
    form.choice(
        "clusters.paint",
        List.of(Reduction.Paint.values()),
        paint -> Texts.get("paint." + paint.name().toLowerCase(Locale.ROOT)),
        () -> looks.reduction().map(Reduction::paint).orElse(Reduction.Paint.POINTS),
        paint ->
            looks
                .reduction()
                .ifPresent(
                    now ->
                        looks.set(
                            new Reduction(now.points(), now.settings(), now.frustum(), paint))));
  }
}
