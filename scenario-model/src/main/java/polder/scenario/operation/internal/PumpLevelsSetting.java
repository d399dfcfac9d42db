package polder.scenario.operation.internal;

import java.util.List;
import polder.scenario.operation.internal.Controls.Range;

/** The levels at which a pump starts and stops: both or neither, and the stop never the higher. */
record PumpLevelsSetting() implements Setting {
  private static final String START = "startLevel";
  private static final String STOP = "stopLevel";

  /** The metres between them, unless both are given. */
  private static final double USUAL_GAP = 0.1;

  @Override
  public List<Field> fields() {
    return List.of(
        new Field(START, Field.Type.OPTIONAL_NUMBER), new Field(STOP, Field.Type.OPTIONAL_NUMBER));
  }

  @Override
  public void addTo(Controls form, Values now) {
    form.check(
        "field.pumpLevels",
        values -> values.get(START) != null,
        (values, on) ->
            on
                ? values.with(START, form.groundLevel()).with(STOP, form.groundLevel() - USUAL_GAP)
                : values.with(START, null).with(STOP, null));
    if (now.get(START) != null) {
      Range range = Range.around(now.number(START));
      form.number(
          "field.startLevel",
          range,
          values -> values.number(START),
          (values, to) -> values.with(START, to).with(STOP, Math.min(to, values.number(STOP))));
      form.number(
          "field.stopLevel",
          range,
          values -> values.number(STOP),
          (values, to) -> values.with(STOP, to).with(START, Math.max(to, values.number(START))));
    }
  }

  @Override
  public Values read(Options options, Values values) {
    Double start = options.take("--start-level");
    Double stop = options.take("--stop-level");
    if (start != null) {
      return values.with(START, start).with(STOP, stop == null ? start - USUAL_GAP : stop);
    }
    return stop == null ? values : values.with(START, stop + USUAL_GAP).with(STOP, stop);
  }
}
