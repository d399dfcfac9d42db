package polder.scenario.internal;

import java.nio.file.Path;
import java.util.Optional;

/** A value for each place, such as its roughness. */
public sealed interface Field {
  /** Does something for each kind of field, so that none can be forgotten. */
  interface Cases<T, E extends Exception> {
    T uniform(double value) throws E;

    T raster(Path file) throws E;

    T landUse(Path file) throws E;
  }

  <T, E extends Exception> T match(Cases<T, E> cases) throws E;

  /** The file that it is read from, if any. */
  Optional<Path> source();

  /** The same everywhere. */
  record Uniform(double value) implements Field {
    @Override
    public <T, E extends Exception> T match(Cases<T, E> cases) throws E {
      return cases.uniform(value);
    }

    @Override
    public Optional<Path> source() {
      return Optional.empty();
    }
  }

  /** The values of a GeoTIFF or ASCII grid. */
  record Raster(Path file) implements Field {
    @Override
    public <T, E extends Exception> T match(Cases<T, E> cases) throws E {
      return cases.raster(file);
    }

    @Override
    public Optional<Path> source() {
      return Optional.of(file);
    }
  }

  /** From a map of land use, by the Dutch tables. */
  record LandUse(Path file) implements Field {
    @Override
    public <T, E extends Exception> T match(Cases<T, E> cases) throws E {
      return cases.landUse(file);
    }

    @Override
    public Optional<Path> source() {
      return Optional.of(file);
    }
  }
}
