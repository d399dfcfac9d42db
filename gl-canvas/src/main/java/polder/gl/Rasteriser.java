package polder.gl;

import java.util.List;
import polder.cloud.Lattice;
import polder.cloud.Xyz;
import polder.cloud.lod.View;

/**
 * The two steps that differ between back ends. Both leave the same two words in each pixel: see
 * "pixel.glsl".
 */
interface Rasteriser {
  /** The program that applies layers and colours, with some definitions. */
  Program preparing(String... defines);

  /** Runs that program, which is in use, over some pages. */
  void prepare(Program program, List<Preparer.Job> jobs);

  /** Starts an empty picture. */
  void clear(int width, int height);

  /** Adds points to the picture; if it is to be quick, perhaps at the cost of a few gaps. */
  void draw(List<Draw> draws, Projection projection, Lattice lattice, boolean quick);

  /** The definitions with which "fill.frag.glsl" reads the picture. */
  String[] pictureDefines();

  /**
   * From the eye to a batch's corner. The subtraction is done here, as a float cannot hold a
   * northing.
   */
  static Xyz offset(Batch batch, View view, Lattice lattice) {
    return view.fromEye(
        new Xyz(
            lattice.position(0, batch.cornerX()),
            lattice.position(1, batch.cornerY()),
            lattice.position(2, batch.cornerZ())));
  }
}
