package polder.scenario.operation.internal;

import java.util.List;
import polder.scenario.operation.internal.Controls.Range;

/** How far the ground moves: by an amount, to a level, or by a factor on an image. */
record DisplacementSetting() implements Setting {
  @Override
  public List<Field> fields() {
    return List.of(
        new Field("amount", Field.Type.NUMBER),
        new Field("toLevel", Field.Type.FLAG),
        new Field("picture", Field.Type.OPTIONAL_IMAGE));
  }

  @Override
  public void addTo(Controls form, Values now) {
    boolean toLevel = now.flag("toLevel");
    boolean image = now.get("picture") != null;
    double middle = toLevel && !image ? form.groundLevel() : 0;
    form.number(
        image ? "field.factor" : toLevel ? "field.level" : "field.lift",
        new Range(middle - 10, middle + 10, 0.05),
        values -> values.number("amount"),
        (values, to) -> values.with("amount", to));
    form.check(
        "field.toLevel",
        values -> values.flag("toLevel"),
        (values, on) ->
            values
                .with("toLevel", on)
                .with(
                    "amount",
                    values.number("amount") + (image ? 0 : (on ? 1 : -1) * form.groundLevel())));
  }

  @Override
  public Values read(Options options, Values values) {
    Double level = options.take("--crest");
    Double lift = options.take("--raise");
    if ((level == null) == (lift == null)) {
      throw new IllegalArgumentException("it needs either --crest or --raise");
    }
    return values.with("amount", level == null ? lift : level).with("toLevel", level != null);
  }
}
