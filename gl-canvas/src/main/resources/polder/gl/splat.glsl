// How a point falls on the picture. It is drawn wide enough to meet its neighbours: as a disc that
// lies flat if it is ground, so that the ground is one surface, and else as one that faces the eye.
// Radii are in pixels and depths in metres. The factors only set the look, and are Polder's own.

#include "pixel.glsl"

const float LEAST_RADIUS = 0.72; // always covers the centre of a pixel
const float MOST_RADIUS = 40.0;

struct Splat {
  vec2 centre;
  float depth;
  vec2 radius;
  float slope; // depth for each pixel down
  float bulge; // how much further its rim lies, so that neighbours meet halfway
};

// The pixel and the depth of a position, given from the eye.
vec3 project(vec3 position) {
  float depth = dot(position, forward) + depthOffset;
  return vec3(centre + focal * vec2(dot(position, right), -dot(position, up)) / mix(1.0, depth, perspective), depth);
}

bool isKept(uvec4 point) {
  return (point.w & 0x7F000000u) != 0u;
}

// The sine of the angle at which a position is seen: negative from above.
float sineOf(vec3 position, float depth) {
  return perspective > 0.0 ? position.z / depth : forward.z;
}

// How much deeper the ground lies one pixel further down; 0 for a point that is not ground.
float slopeOf(uvec4 point, vec3 position, float depth) {
  float sine = sineOf(position, depth);
  return point.w >= 0x80000000u ? pixelSize(depth) * up.z * sign(sine) / max(abs(sine), 0.15) : 0.0;
}

Splat splatOf(uvec4 point, vec3 position, float least) {
  vec3 seen = project(position);
  float metres = pixelSize(seen.z);
  // Metres to the neighbours: seven bits, with 64 for one metre and eight codes to each doubling.
  float apart = pointSize * exp2((float((point.w >> 24) & 127u) - 64.0) / 8.0);
  // Gaps of a pixel are left to the fill pass, which is cheaper.
  float radius = clamp(0.88 * max(least, apart / metres) - 0.45, LEAST_RADIUS, MOST_RADIUS);
  Splat splat = Splat(seen.xy, seen.z, radius * focal / max(focal.x, focal.y), slopeOf(point, position, seen.z), 0.2 * (radius - LEAST_RADIUS) * metres);
  if (point.w >= 0x80000000u) splat.radius.y *= min(1.0, abs(sineOf(position, seen.z)) + 0.3);
  splat.radius = max(splat.radius, LEAST_RADIUS);
  return splat;
}

// The depth at an offset in pixels from the centre, or -1 beyond the rim.
float depthAt(Splat splat, vec2 offset) {
  vec2 share = offset / splat.radius;
  float out2 = dot(share, share);
  return out2 > 1.0 ? -1.0 : splat.depth + splat.slope * offset.y + splat.bulge * out2;
}
