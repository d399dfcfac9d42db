package polder.gl;

import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.Lattice;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.CloudOverview;
import polder.scenario.Georeference;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Site;
import polder.scenario.layers.Terrain;
import polder.styles.Colouring;

/**
 * An indexed cloud with its place in the world and its ground: all that stays fixed while a project
 * is open.
 */
public record Scan(CloudIndex index, Site site, CloudOverview overview) {
  public static Scan of(CloudIndex index, Georeference place, Terrain terrain) {
    Box box = index.root().box();
    Lattice lattice = index.lattice();
    double x = place.metresPerX();
    double y = place.metresPerY();
    var site =
        new Site(
            place,
            new Envelope(
                box.min().x() * x, box.max().x() * x, box.min().y() * y, box.max().y() * y),
            lattice.origin().x() * x,
            lattice.origin().y() * y,
            lattice.unit().x() * x,
            lattice.unit().y() * y,
            terrain);
    return new Scan(index, site, CloudOverview.of(index));
  }

  public Xyz metresPerUnit() {
    Georeference place = site.georeference();
    return new Xyz(place.metresPerX(), place.metresPerY(), place.metresPerZ());
  }

  /** The box around all but stray points, in metres. */
  public Box core() {
    return overview.core().times(metresPerUnit());
  }

  /** A level that most of the ground lies near, in metres. */
  public double groundLevel() {
    return overview.heights().low() * metresPerUnit().z();
  }

  public Colouring usualColouring() {
    return colouring(
        Colouring.usualMode(index.summary().coloured(), index.summary().classes().keySet()));
  }

  /** With its ramp stretched over this cloud's values. */
  public Colouring colouring(Colouring.Mode mode) {
    CloudOverview.Range range =
        mode == Colouring.Mode.INTENSITY ? overview.intensities() : overview.heights();
    double unit = mode == Colouring.Mode.INTENSITY ? 1 : metresPerUnit().z();
    return new Colouring(mode, range.low() * unit, range.high() * unit);
  }

  /** The lattice in metres. */
  Lattice lattice() {
    return new Lattice(
        index.lattice().unit().times(metresPerUnit()),
        index.lattice().origin().times(metresPerUnit()));
  }

  static Envelope footprint(Box box) {
    return new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y());
  }

  /** A box in metres, made tall enough for wherever the layers move its points. */
  static Box widen(Box box, LayerStack layers) {
    double[] range = layers.widen(footprint(box), box.min().z(), box.max().z());
    return new Box(
        new Xyz(box.min().x(), box.min().y(), range[0]),
        new Xyz(box.max().x(), box.max().y(), range[1]));
  }
}
