package polder.flood.internal.terrain;

/** Manning's n, in s/m^⅓, for each pixel. */
@FunctionalInterface
public interface Roughness {
  float at(int pixel);
}
