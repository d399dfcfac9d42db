package polder.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * One reversible change to the scan. Where its own shapes overlap, it applies once.
 *
 * @param group the name of the group that lists it, or empty
 * @param classes the point classes that it is limited to; empty for all
 * @param link the file that it is reloaded from when that changes
 */
public record Layer(
    String id,
    String name,
    String author,
    boolean enabled,
    boolean locked,
    String group,
    Operation operation,
    Set<Integer> classes,
    List<Shape> shapes,
    @Nullable Link link) {

  /**
   * A file that layers follow, and how it was imported.
   *
   * @param as the operation that was asked for, or null for the file's own
   * @param yearField the property with the year of construction, or empty for the usual ones
   */
  public record Link(Path file, @Nullable Operation as, String yearField) {}

  public Layer {
    classes = Set.copyOf(classes);
    shapes = List.copyOf(shapes);
    if (classes.stream().anyMatch(code -> code < 0 || code > 255)) {
      throw new IllegalArgumentException("point classes run from 0 to 255");
    }
  }

  /** A new layer that is switched on, by the user of this computer. */
  public static Layer of(String name, Operation operation, List<Shape> shapes) {
    return new Layer(
        UUID.randomUUID().toString(),
        name,
        System.getProperty("user.name", ""),
        true,
        false,
        "",
        operation,
        Set.of(),
        shapes,
        null);
  }

  /** The same under a new identity, no longer linked to a file. */
  public Layer copy() {
    return new Layer(
        UUID.randomUUID().toString(),
        name,
        author,
        enabled,
        locked,
        group,
        operation,
        classes,
        shapes,
        null);
  }

  public Layer withName(String value) {
    return new Layer(id, value, author, enabled, locked, group, operation, classes, shapes, link);
  }

  public Layer withAuthor(String value) {
    return new Layer(id, name, value, enabled, locked, group, operation, classes, shapes, link);
  }

  public Layer withEnabled(boolean value) {
    return new Layer(id, name, author, value, locked, group, operation, classes, shapes, link);
  }

  public Layer withLocked(boolean value) {
    return new Layer(id, name, author, enabled, value, group, operation, classes, shapes, link);
  }

  public Layer withGroup(String value) {
    return new Layer(id, name, author, enabled, locked, value, operation, classes, shapes, link);
  }

  public Layer withOperation(Operation value) {
    return new Layer(id, name, author, enabled, locked, group, value, classes, shapes, link);
  }

  public Layer withClasses(Set<Integer> value) {
    return new Layer(id, name, author, enabled, locked, group, operation, value, shapes, link);
  }

  public Layer withShapes(List<Shape> value) {
    return new Layer(id, name, author, enabled, locked, group, operation, classes, value, link);
  }

  public Layer withLink(@Nullable Link value) {
    return new Layer(id, name, author, enabled, locked, group, operation, classes, shapes, value);
  }

  public Layer withShape(int index, Shape shape) {
    List<Shape> changed = new ArrayList<>(shapes);
    changed.set(index, shape);
    return withShapes(changed);
  }

  public Envelope envelope() {
    var envelope = new Envelope();
    shapes.forEach(shape -> envelope.expandToInclude(shape.geometry().getEnvelopeInternal()));
    return envelope;
  }
}
