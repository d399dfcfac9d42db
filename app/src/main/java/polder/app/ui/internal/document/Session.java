package polder.app.ui.internal.document;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.CoalescingWorker;
import polder.app.ui.internal.controls.Jobs;
import polder.app.ui.internal.controls.Notices;
import polder.app.ui.internal.looks.LookSettings;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.gl.Scan;
import polder.map.Editor;
import polder.scenario.History;
import polder.scenario.Layer;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.file.FileNames;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.LayerStack;

/**
 * One open project: its history, its file, and the layers prepared from it. For the JavaFX thread.
 */
public final class Session implements AutoCloseable {
  public final Workspace workspace;
  public final Scan scan;
  public final History history;
  public final Editor editor;
  public final GroundProbe ground;
  public final Notices notices;
  public final ObjectProperty<Project> project;
  public final ObjectProperty<@Nullable Path> file = new SimpleObjectProperty<>();

  /**
   * The project as its file has it, or as it was opened; null for recovered work, which is in no
   * file.
   */
  public final ObjectProperty<@Nullable Project> saved = new SimpleObjectProperty<>();

  /**
   * The file's content when it was last read or written, by which a save tells what others have
   * changed; null if there is no file, or that is not known.
   */
  public final ObjectProperty<@Nullable Project> onDisk = new SimpleObjectProperty<>();

  public final BooleanBinding unsaved;

  /** The layers of the scenario on show, prepared in the background after each edit. */
  public final ObjectProperty<LayerStack> layers = new SimpleObjectProperty<>(LayerStack.EMPTY);

  /** The share of the ground under the layers that has been read; below 1, they are a draft. */
  public final DoubleProperty groundRead = new SimpleDoubleProperty(1);

  public final LookSettings looks;

  /** Layers that lie on top of the scenario for now, without being part of it. */
  public final ObjectProperty<List<Layer>> preview = new SimpleObjectProperty<>(List.of());

  private final Deque<Runnable> onClose = new ArrayDeque<>();

  public Session(Workspace workspace, Notices notices, Jobs jobs) {
    this.workspace = workspace;
    this.notices = notices;
    scan = workspace.scan();
    history = new History(workspace.project());
    project = new SimpleObjectProperty<>(workspace.project());
    saved.set(workspace.project());
    looks = new LookSettings(workspace, jobs);
    ground = new GroundProbe(scan, layers::get, this::repaint);
    editor = new Editor(history, ground, Texts.BUNDLE);
    // Switching to another scenario does not count as unsaved work.
    unsaved =
        Bindings.createBooleanBinding(
            () -> {
              Project kept = saved.get();
              Project now = project.get();
              return kept == null
                  || now.scenario(kept.current()).isEmpty()
                  || !now.showing(kept.current()).equals(kept);
            },
            project,
            saved);
    var compiler = new LayerCompiler(scan.site());
    CoalescingWorker<LayerStack> preparing =
        worker(
            "layers",
            stack -> {
              stack.problems().stream()
                  .filter(problem -> !layers.get().problems().contains(problem))
                  .forEach(notices::warn);
              groundRead.set(1);
              layers.set(stack);
            });
    history.observe(project::set);
    Runnable prepare =
        () -> {
          Scenario shown = shownScenario();
          preparing.request(() -> prepare(compiler, shown, preparing));
        };
    observe(now -> prepare.run());
    preview.addListener((value, before, now) -> prepare.run());
    whenClosed(ground::close);
  }

  /** Shows a draft while the ground under a layer that is spread wide is being read. */
  private LayerStack prepare(
      LayerCompiler compiler, Scenario scenario, CoalescingWorker<LayerStack> queue) {
    LayerStack draft = compiler.draft(scenario);
    if (!LayerCompiler.isRough(draft)) {
      return draft;
    }
    Platform.runLater(() -> layers.set(draft));
    return compiler.compile(
        scenario,
        fraction -> {
          if (queue.isSuperseded()) {
            throw new CancellationException();
          }
          Platform.runLater(() -> groundRead.set(fraction));
        });
  }

  private void repaint() {
    editor.repaint();
  }

  /** Calls now, and for every new project. */
  public void observe(Consumer<Project> observer) {
    history.observe(observer);
    observer.accept(history.project());
  }

  /** A worker that stops when the project is closed. */
  public <T> CoalescingWorker<T> worker(String name, Consumer<T> done) {
    var worker = new CoalescingWorker<T>(name, notices, done);
    whenClosed(worker::close);
    return worker;
  }

  public Scenario scenario() {
    return history.project().scenario();
  }

  /** The scenario with the previewed layers on top. */
  public Scenario shownScenario() {
    return scenario().adding(preview.get());
  }

  public void edit(String labelKey, UnaryOperator<Project> change) {
    history.edit(Texts.get(labelKey), change);
  }

  public void editScenario(String labelKey, UnaryOperator<Scenario> change) {
    edit(labelKey, now -> now.changing(change));
  }

  /** Changes the selected layer, as one step. */
  public void editLayer(String labelKey, UnaryOperator<Layer> change) {
    history.endGesture();
    editor.change(labelKey, change);
    history.endGesture();
  }

  /** The name of its file, or else that of its first cloud. */
  public String name() {
    Path saved = file.get();
    if (saved == null && workspace.isGenerated()) {
      return Texts.get("demo.name");
    }
    return FileNames.stem(saved == null ? history.project().clouds().get(0) : saved);
  }

  public void whenClosed(Runnable cleanUp) {
    onClose.push(cleanUp);
  }

  @Override
  public void close() {
    while (!onClose.isEmpty()) {
      onClose.pop().run();
    }
  }
}
