package polder.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One version of the landscape.
 *
 * @param year the year shown, which decides whether dated shapes apply; null for all of them
 * @param layers from the bottom to the top
 */
public record Scenario(String name, String notes, @Nullable Integer year, List<Layer> layers) {
  public Scenario {
    layers = List.copyOf(layers);
    Shape.checkYear(year);
    if (name.isBlank()) {
      throw new IllegalArgumentException("a scenario needs a name");
    }
    if (layers.stream().map(Layer::id).distinct().count() < layers.size()) {
      throw new IllegalArgumentException("two layers of \"" + name + "\" have the same id");
    }
  }

  public static Scenario named(String name) {
    return new Scenario(name, "", null, List.of());
  }

  public Scenario withName(String value) {
    return new Scenario(value, notes, year, layers);
  }

  public Scenario withNotes(String value) {
    return new Scenario(name, value, year, layers);
  }

  public Scenario withYear(@Nullable Integer value) {
    return new Scenario(name, notes, value, layers);
  }

  public Scenario withLayers(List<Layer> value) {
    return new Scenario(name, notes, year, value);
  }

  public Optional<Layer> layer(String id) {
    return layers.stream().filter(layer -> layer.id().equals(id)).findFirst();
  }

  /** With more layers on top. */
  public Scenario adding(List<Layer> added) {
    return withLayers(Stream.concat(layers.stream(), added.stream()).toList());
  }

  public Scenario without(String id) {
    return withLayers(layers.stream().filter(layer -> !layer.id().equals(id)).toList());
  }

  public Scenario changing(String id, UnaryOperator<Layer> change) {
    return withLayers(
        layers.stream().map(layer -> layer.id().equals(id) ? change.apply(layer) : layer).toList());
  }

  /** With a layer moved up by some places, or down if negative, as far as there is room. */
  public Scenario moving(String id, int places) {
    List<Layer> moved = new ArrayList<>(layers);
    layer(id)
        .ifPresent(
            layer -> {
              int from = moved.indexOf(layer);
              moved.add(
                  Math.max(0, Math.min(layers.size() - 1, from + places)), moved.remove(from));
            });
    return withLayers(moved);
  }
}
