// Gives each pixel its colour and, if SHADED, light and shadow from the depths around it, so that a
// scan needs neither colours nor normals to be read.

#include "pixel.glsl"

#ifdef WET
#include "water.glsl"
#endif

uniform usampler2D filled;
uniform int background;
uniform float spacing; // the usual distance between points, in metres
uniform float gap;
layout(location = 0) out vec4 bgra;
layout(location = 1) out float distance;

const vec3 SUN = vec3(-0.48, -0.36, 0.8);
const ivec2 AROUND[4] = ivec2[](ivec2(1, 1), ivec2(2, -2), ivec2(1, 3), ivec2(4, -1));

// How much nearer a neighbour is, in metres, measured so that opposite sides of any plane cancel.
float nearerBy(ivec2 pixel, float depth) {
  uint word = texelFetch(filled, clamp(pixel, ivec2(0), size - 1), 0).x;
  float other = word == EMPTY ? depth : unpackDepth(word);
  return (depth - other) * mix(1.0, depth / other, perspective);
}

// Of the two slopes beside a pixel, the gentler one is that of its own surface.
float gentler(float before, float after) {
  return before * after > 0.0 ? 0.0 : 2.0 * before * after / (after - before + 1e-20);
}

float light(ivec2 at, float depth) {
  float metres = pixelSize(depth);
  int reach = int(clamp(max(gap, spacing / metres) + 0.5, 1.0, 24.0));
  float span = float(reach) * metres;
  vec4 nearer = vec4(nearerBy(at - ivec2(reach, 0), depth), nearerBy(at + ivec2(reach, 0), depth),
      nearerBy(at - ivec2(0, reach), depth), nearerBy(at + ivec2(0, reach), depth)) / span;
  vec2 slope = vec2(gentler(nearer.x, nearer.y), gentler(nearer.z, nearer.w));
  vec2 ray = perspective * (vec2(at) - centre) / focal;
  vec3 normal = normalize(slope.x * right - slope.y * up - (1.0 + dot(slope, ray)) * forward);
  float sunlit = 0.52 + 0.6 * max(0.0, dot(normal, SUN));
  vec2 hollow = max(nearer.xz + nearer.yw - 0.5, 0.0);
  float hidden = hollow.x + hollow.y;
  float lit = sunlit * (1.0 - 0.55 * hidden / (hidden + 6.0));
#ifdef WIDE
  // Streets and yards lie in the shade of what stands some way off.
  float enclosed = 0.0;
  for (int pair = 0; pair < 4; pair++) {
    ivec2 away = AROUND[pair] * min(reach + 1, 7);
    float wall = (nearerBy(at + away, depth) + nearerBy(at - away, depth)) / (length(vec2(away)) * metres);
    enclosed += max(wall - 0.05, 0.0) / (abs(wall) + 2.0);
  }
  lit *= 1.0 - 0.14 * enclosed;
#endif
  return lit;
}

void main() {
  ivec2 at = ivec2(gl_FragCoord.xy);
  uvec2 words = texelFetch(filled, at, 0).xy;
  bool empty = words.x == EMPTY;
  float depth = unpackDepth(words.x);
  uint rgb = empty ? uint(background) : unpackColour(words);
  vec3 colour = vec3((uvec3(rgb) >> uvec3(0, 8, 16)) & 255u) / 255.0;
#ifdef SHADED
  colour *= empty ? 1.0 : light(at, depth);
#endif
  distance = empty ? 1e38 : depth - depthOffset;
#ifdef WET
  flood(gl_FragCoord.xy, colour, distance);
#endif
  bgra = vec4(colour, 1);
}
