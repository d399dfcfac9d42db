package polder.scenario.operation.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import polder.scenario.operation.internal.Controls.Range;

/** One thing that a user sets on an operation: how it is stored, shown, and given as a flag. */
interface Setting {
  /** In the order in which they are saved. */
  List<Field> fields();

  /**
   * Adds its controls. The form is made anew when a flag changes, or a number comes or goes.
   *
   * @param now the values at this moment
   */
  void addTo(Controls form, Values now);

  /**
   * With what the command line says about it.
   *
   * @throws IllegalArgumentException if that is too little or too much
   */
  Values read(Options options, Values values);

  /** A length, slope or the like, with its flag if it has one. */
  record Amount(String name, String label, Range range, @Nullable String option)
      implements Setting {
    @Override
    public List<Field> fields() {
      return List.of(new Field(name, Field.Type.NUMBER));
    }

    @Override
    public void addTo(Controls form, Values now) {
      form.number(
          label, range, values -> values.number(name), (values, to) -> values.with(name, to));
    }

    @Override
    public Values read(Options options, Values values) {
      return option == null ? values : options.fill(values, name, option);
    }
  }

  /** Yes or no, and no unless its flag is given. */
  record Switch(String name, String label, String option) implements Setting {
    @Override
    public List<Field> fields() {
      return List.of(new Field(name, Field.Type.FLAG));
    }

    @Override
    public void addTo(Controls form, Values now) {
      form.check(label, values -> values.flag(name), (values, on) -> values.with(name, on));
    }

    @Override
    public Values read(Options options, Values values) {
      return values.with(name, options.take(option) != null);
    }
  }

  /** A level that may be left to the ground. */
  record OptionalLevel(String name, String label, String checkLabel, String option)
      implements Setting {
    @Override
    public List<Field> fields() {
      return List.of(new Field(name, Field.Type.OPTIONAL_NUMBER));
    }

    @Override
    public void addTo(Controls form, Values now) {
      form.check(
          checkLabel,
          values -> values.get(name) == null,
          (values, on) -> values.with(name, on ? null : Double.valueOf(form.groundLevel())));
      if (now.get(name) != null) {
        form.number(
            label,
            Range.around(now.number(name)),
            values -> values.number(name),
            (values, to) -> values.with(name, to));
      }
    }

    @Override
    public Values read(Options options, Values values) {
      return options.fill(values, name, option);
    }
  }

  /** A colour, in the component "argb". */
  record Paint(boolean withOpacity) implements Setting {
    @Override
    public List<Field> fields() {
      return List.of(new Field("argb", Field.Type.COLOUR));
    }

    @Override
    public void addTo(Controls form, Values now) {
      form.colour("argb", withOpacity);
    }

    @Override
    public Values read(Options options, Values values) {
      return values;
    }
  }

  /** An image of colours, which comes from an import, and its opacity. */
  record Image() implements Setting {
    @Override
    public List<Field> fields() {
      return List.of(
          new Field("opacity", Field.Type.NUMBER), new Field("picture", Field.Type.IMAGE));
    }

    @Override
    public void addTo(Controls form, Values now) {
      form.number(
          "field.opacity",
          new Range(0, 100, 1),
          values -> 100 * values.number("opacity"),
          (values, percent) -> values.with("opacity", percent / 100));
    }

    @Override
    public Values read(Options options, Values values) {
      return values;
    }
  }

  /** A sentence among the controls. */
  record Fact(String label) implements Setting {
    @Override
    public List<Field> fields() {
      return List.of();
    }

    @Override
    public void addTo(Controls form, Values now) {
      form.fact(label);
    }

    @Override
    public Values read(Options options, Values values) {
      return values;
    }
  }
}
