package polder.scenario.operation.internal;

import java.util.List;
import polder.scenario.operation.internal.Controls.Range;

/** A culvert's opening: a diameter, or a width and a height. */
record OpeningSetting() implements Setting {
  private static final Range SIZES = new Range(0.1, 5, 0.05);

  @Override
  public List<Field> fields() {
    return List.of(
        new Field("width", Field.Type.NUMBER),
        new Field("height", Field.Type.NUMBER),
        new Field("round", Field.Type.FLAG));
  }

  @Override
  public void addTo(Controls form, Values now) {
    boolean round = now.flag("round");
    new Amount("width", round ? "field.diameter" : "field.width", SIZES, null).addTo(form, now);
    if (!round) {
      new Amount("height", "field.height", SIZES, null).addTo(form, now);
    }
    form.check(
        "field.round", values -> values.flag("round"), (values, on) -> values.with("round", on));
  }

  @Override
  public Values read(Options options, Values values) {
    List<Double> sizes = options.takeAll(List.of("--width", "--height"));
    boolean round = options.take("--round") != null;
    if (sizes.isEmpty()) {
      return values.with("round", round);
    }
    // One size alone makes it as high as it is wide.
    double width = sizes.get(0);
    double height = sizes.get(sizes.size() - 1);
    if (round && width != height) {
      throw new IllegalArgumentException("a round culvert is as high as it is wide");
    }
    return values.with("width", width).with("height", height).with("round", round);
  }
}
