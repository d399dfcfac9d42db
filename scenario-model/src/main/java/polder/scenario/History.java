package polder.scenario;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * The open project, with snapshots to undo and redo. Snapshots share what they have in common, so
 * each costs about as much as its change. For one thread.
 */
public final class History {
  private static final int MAX_STEPS = 500;

  private record Step(String label, Project project) {}

  private final Deque<Step> past = new ArrayDeque<>();
  private final Deque<Step> future = new ArrayDeque<>();
  private final List<Consumer<Project>> observers = new ArrayList<>();
  private Project project;
  private boolean inGesture;

  public History(Project project) {
    this.project = project;
  }

  public Project project() {
    return project;
  }

  /** The observer hears of every new project, whether by an edit, an undo or a redo. */
  public void observe(Consumer<Project> observer) {
    observers.add(observer);
  }

  /** One step, unless it changes nothing. The label completes "Undo …". */
  public void edit(String label, UnaryOperator<Project> change) {
    endGesture();
    gesture(label, change);
    endGesture();
  }

  /** Part of a drag: calls with the same label are one step until {@link #endGesture}. */
  public void gesture(String label, UnaryOperator<Project> change) {
    Project changed = change.apply(project);
    if (changed.equals(project)) {
      return;
    }
    if (!inGesture || !past.element().label().equals(label)) {
      past.push(new Step(label, project));
      if (past.size() > MAX_STEPS) {
        past.removeLast();
      }
    }
    inGesture = true;
    future.clear();
    show(changed);
  }

  /** Takes in proposals and votes. That is no step, and no undo takes them away. */
  public void hear(Minutes latest) {
    Project heard = project.withMinutes(project.minutes().hearing(latest));
    if (!heard.equals(project)) {
      show(heard);
    }
  }

  public void endGesture() {
    inGesture = false;
  }

  public Optional<String> undoLabel() {
    return Optional.ofNullable(past.peek()).map(Step::label);
  }

  public Optional<String> redoLabel() {
    return Optional.ofNullable(future.peek()).map(Step::label);
  }

  public void undo() {
    travel(past, future);
  }

  public void redo() {
    travel(future, past);
  }

  private void travel(Deque<Step> from, Deque<Step> to) {
    endGesture();
    Step step = from.poll();
    if (step != null) {
      to.push(new Step(step.label(), project));
      show(step.project().withMinutes(step.project().minutes().hearing(project.minutes())));
    }
  }

  private void show(Project next) {
    project = next;
    observers.forEach(observer -> observer.accept(next));
  }
}
