package polder.flood.internal.impact;

import java.util.List;
import polder.flood.internal.terrain.FineGround;

/** A flood on the pixels of its ground, in metres and seconds. */
public interface Depths {
  FineGround ground();

  /** The times of the frames. */
  List<Double> seconds();

  float at(int frame, int pixel);

  /** Over the whole run, so also between the frames. */
  float greatest(int pixel);

  /** NaN if the pixel stayed dry, or that is not known. */
  float arrival(int pixel);

  /** For still water, the outside level above which a pixel is wet; else infinite. */
  float wetFrom(int pixel);
}
