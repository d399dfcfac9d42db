package polder.scenario.operation.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import polder.scenario.operation.internal.Controls.Range;

/**
 * A crest or a bed: either a level, or a distance from the ground under the line.
 *
 * @param name the component with the number
 * @param relative the component that says that it is a distance
 * @param sign 1 for a distance above the ground, and -1 for one below it
 * @param required whether the command line must give it
 */
record HeightSetting(
    String name,
    String relative,
    int sign,
    Way level,
    Way distance,
    String checkLabel,
    boolean required)
    implements Setting {
  /** The label and the flags for one of the two ways to give it. */
  record Way(String label, List<String> options) {
    Way(String label, String... options) {
      this(label, List.of(options));
    }
  }

  @Override
  public List<Field> fields() {
    return List.of(new Field(name, Field.Type.NUMBER), new Field(relative, Field.Type.FLAG));
  }

  @Override
  public void addTo(Controls form, Values now) {
    boolean follows = now.flag(relative);
    form.number(
        (follows ? distance : level).label(),
        follows ? new Range(0, 8, 0.05) : levels(now.number(name), form.groundLevel()),
        values -> values.number(name),
        (values, to) -> values.with(name, to));
    form.check(
        checkLabel,
        values -> values.flag(relative),
        (values, on) ->
            values
                .with(relative, on)
                .with(
                    name,
                    on
                        ? Math.max(0.5, sign * (values.number(name) - form.groundLevel()))
                        : form.groundLevel() + sign * values.number(name)));
  }

  private Range levels(double value, double ground) {
    double near = Math.min(sign * value, sign * ground) - 4;
    double far = Math.max(sign * value + 4, near + 16);
    return sign > 0 ? new Range(near, far, 0.05) : new Range(-far, -near, 0.05);
  }

  @Override
  public Values read(Options options, Values values) {
    List<Double> levels = options.takeAll(level.options());
    List<Double> distances = options.takeAll(distance.options());
    int count = levels.size() + distances.size();
    if (count > 1 || (count == 0 && required)) {
      throw new IllegalArgumentException(
          "it takes either "
              + Stream.of(level, distance)
                  .flatMap(way -> way.options().stream())
                  .collect(Collectors.joining(" or ")));
    }
    return count == 0
        ? values
        : values
            .with(name, (levels.isEmpty() ? distances : levels).get(0))
            .with(relative, levels.isEmpty());
  }
}
