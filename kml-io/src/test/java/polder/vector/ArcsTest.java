package polder.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

class ArcsTest {
  @Property(tries = 200, seed = "1953")
  void piecesFollowTheirArcToACentimetre(
      @ForAll @DoubleRange(min = 0.5, max = 5000) double radius,
      @ForAll @DoubleRange(min = -4, max = 4) double first,
      @ForAll @DoubleRange(min = 0.05, max = 6.2) double sweep,
      @ForAll @DoubleRange(min = 0.1, max = 0.9) double middle,
      @ForAll boolean clockwise) {
    var centre = new Coordinate(155_000, 463_000);
    DoubleFunction<Coordinate> at =
        share -> {
          double angle = first + (clockwise ? -share : share) * sweep;
          return new Coordinate(
              centre.x + radius * Math.cos(angle), centre.y + radius * Math.sin(angle));
        };
    Coordinate before = at.apply(0);
    double length = 0;
    for (Coordinate corner : new Arcs(false).through(before, at.apply(middle), at.apply(1))) {
      assertThat(LineSegment.midPoint(before, corner).distance(centre))
          .isBetween(radius - 0.01001, radius);
      length += before.distance(corner);
      before = corner;
    }
    assertThat(before).isEqualTo(at.apply(1));
    assertThat(length).isCloseTo(radius * sweep, within(3e-4 * radius * sweep));
  }

  @Property(tries = 500, seed = "1953")
  void anyBytesEndInAGeometryOrAComplaint(
      @ForAll @IntRange(max = 18) int type,
      @ForAll @IntRange(min = -1, max = 5) int count,
      @ForAll @Size(max = 120) List<Byte> rest) {
    ByteBuffer bytes =
        ByteBuffer.allocate(9 + rest.size()).put((byte) 0).putInt(type).putInt(count);
    rest.forEach(bytes::put);
    Throwable thrown = catchThrowable(() -> Wkb.read(bytes.flip(), new Arcs(false)));
    if (thrown != null) {
      assertThat(thrown).isInstanceOf(IllegalArgumentException.class);
    }
  }
}
