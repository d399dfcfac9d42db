package polder.app.ui.internal.looks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.Jobs;
import polder.app.work.AttributeColours;
import polder.app.work.Clouds;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.cloud.cluster.Clustering;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.cluster.PointShape;
import polder.cloud.index.NodeColours;
import polder.gl.Appearance;
import polder.gl.Look;
import polder.gl.Reduction;
import polder.scenario.Project;
import polder.scenario.layers.LayerStack;
import polder.styles.Colouring;

/**
 * How the open project is being looked at. None of it is part of the project, or of its history.
 * For the JavaFX thread.
 */
public final class LookSettings {
  static final Clustering IN_FRUSTUM = Clustering.on("400x260x80");
  static final Clustering IN_BOX = Clustering.on("300x300x50");

  /** The appearance before the layers and the water are added to it. */
  public final ObjectProperty<Appearance> appearance;

  public final DoubleProperty exaggeration = new SimpleDoubleProperty(1);
  final Workspace workspace;

  AttributeColours.Style style = AttributeColours.Style.AUTOMATIC;

  /** In metres, of the neighbourhood whose shape is measured. */
  double radius = PointShape.USUAL_RADIUS;

  private final Jobs jobs;
  private final List<Runnable> observers = new ArrayList<>();

  /** Counts the choices, so that slow work for an earlier one is dropped. */
  private int choices;

  public LookSettings(Workspace workspace, Jobs jobs) {
    this.workspace = workspace;
    this.jobs = jobs;
    LoosePoints loose = workspace.loose();
    appearance =
        new SimpleObjectProperty<>(
            new Appearance(
                LayerStack.EMPTY,
                workspace.scan().usualColouring(),
                workspace.usualLook().shadows(),
                Appearance.USUAL_BACKGROUND,
                null,
                workspace.usualLook(),
                null,
                loose == null
                    ? null
                    : new Reduction(loose, IN_FRUSTUM, true, Reduction.Paint.POINTS)));
    appearance.addListener((value, before, now) -> tell());
    exaggeration.addListener((value, before, now) -> tell());
    if (!workspace.usualAttribute().isEmpty()) {
      colourBy(workspace.usualAttribute());
    }
  }

  /** Polder's own fields have a name in the user's language. */
  static String nameOf(String attribute) {
    return Texts.BUNDLE.containsKey("attribute." + attribute)
        ? Texts.get("attribute." + attribute)
        : attribute;
  }

  /** Calls now, after every change, and when a change that was asked for has failed. */
  void observe(Runnable observer) {
    observers.add(observer);
    observer.run();
  }

  private void tell() {
    observers.forEach(Runnable::run);
  }

  Look look() {
    return appearance.get().look();
  }

  void set(Look look) {
    appearance.set(appearance.get().withLook(look));
  }

  void setShaded(boolean shaded) {
    restyle(appearance.get().colouring(), shaded, appearance.get().dye());
  }

  private void restyle(Colouring colouring, boolean shaded, @Nullable NodeColours dye) {
    Appearance now = appearance.get();
    appearance.set(
        new Appearance(
            now.layers(),
            colouring,
            shaded,
            now.background(),
            null,
            now.look(),
            dye,
            now.reduction()));
  }

  void colourBy(Colouring.Mode mode) {
    choices++;
    restyle(workspace.scan().colouring(mode), appearance.get().shaded(), null);
    reduction()
        .ifPresent(
            now ->
                set(
                    new Reduction(
                        now.points(), now.settings(), now.frustum(), Reduction.Paint.POINTS)));
  }

  /** Clusters have no attributes, so this goes back to the points. */
  void colourBy(String attribute) {
    AttributeColours.Style chosen = style;
    double reach = radius;
    later(
        Texts.get("job.colouring", nameOf(attribute)),
        progress -> AttributeColours.of(workspace.scan(), attribute, chosen, reach, progress),
        dye -> appearance.set(appearance.get().withPoints(dye, null)));
  }

  Optional<AttributeColours> attribute() {
    return appearance.get().dye() instanceof AttributeColours attribute
        ? Optional.of(attribute)
        : Optional.empty();
  }

  public Optional<Reduction> reduction() {
    return Optional.ofNullable(appearance.get().reduction());
  }

  void set(Reduction reduction) {
    appearance.set(appearance.get().withPoints(null, reduction));
  }

  /** Reads the tiles, with weights from an attribute or with none, and shows them as clusters. */
  void cluster(String weight) {
    var request = new LoosePoints.Request(weight, radius, true);
    Project project = workspace.project();
    later(
        Texts.get("job.reading"),
        progress -> Clouds.loose(project.clouds(), project.georeference(), request, progress),
        points ->
            set(
                reduction()
                    .map(now -> new Reduction(points, now.settings(), now.frustum(), now.paint()))
                    .orElse(new Reduction(points, IN_FRUSTUM, true, Reduction.Paint.POINTS))));
  }

  void uncluster() {
    choices++;
    appearance.set(appearance.get().withPoints(appearance.get().dye(), null));
  }

  private <T> void later(String title, Jobs.Work<T> work, Consumer<T> done) {
    int choice = ++choices;
    jobs.run(
        title,
        work,
        result -> {
          if (choice == choices) {
            done.accept(result);
          }
        },
        this::tell);
  }
}
