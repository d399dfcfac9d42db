package polder.scenario.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import polder.scenario.Shapes;

class MeshTest {
  @Property(tries = 400, seed = "1953")
  void trianglesTileAnyRingHoweverTangled(
      @ForAll @Size(min = 8, max = 30) List<@IntRange(max = 12) Integer> numbers) {
    Polygon ring = Shapes.polygon(numbers.stream().mapToDouble(Integer::doubleValue).toArray());
    var mesh = new Mesh(List.of(Mesh.triangulate(ring, new Envelope(-1, 13, -1, 13), false)));
    double area =
        IntStream.range(0, mesh.size())
            .mapToDouble(
                t ->
                    Math.abs(
                            (mesh.x(t, 1) - mesh.x(t, 0)) * (mesh.y(t, 2) - mesh.y(t, 0))
                                - (mesh.y(t, 1) - mesh.y(t, 0)) * (mesh.x(t, 2) - mesh.x(t, 0)))
                        / 2)
            .sum();
    assertThat(area).isCloseTo(GeometryFixer.fix(ring).getArea(), within(1e-6));
  }
}
