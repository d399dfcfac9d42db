// The shading pass. Gives each pixel its colour, tests it against the caps and the shadow map and, if
// SHADED, lights it from the depths around it, so that a scan needs neither colours nor normals to be read.
// The weights of light and shade have no unit and no physical source: they only set the look.

#include "pixel.glsl"

uniform sampler2D filled;
uniform sampler2D filledColours;
uniform vec3 sun; // towards it

#ifdef WET
#include "water.glsl"
#endif
#ifdef REACH
#include "outline.glsl"
#endif
#ifdef SHADOWS
#include "shadow.glsl"
#endif
#ifdef GRID
#include "grid.glsl"
#endif

uniform int background;
layout(location = 0) out vec4 bgra;
layout(location = 1) out float distance;

// Blue first, as the picture is.
const vec3 SKYLIGHT = vec3(0.66, 0.57, 0.52);
const vec3 INK = vec3(0.09, 0.06, 0.05);
const ivec2 AROUND[4] = ivec2[](ivec2(1, 1), ivec2(2, -2), ivec2(1, 3), ivec2(4, -1));

// How much nearer a neighbour is, in metres, measured so that opposite sides of any plane cancel.
float nearerBy(ivec2 pixel, float depth) {
  uint word = fromBytes(texelFetch(filled, clamp(pixel, ivec2(0), size - 1), 0).xyz);
  float other = word == EMPTY ? depth : unpackDepth(word);
  return (depth - other) * mix(1.0, depth / other, perspective);
}

// Of the two slopes beside a pixel, the gentler one is that of its own surface.
float gentler(float before, float after) {
  return before * after > 0.0 ? 0.0 : 2.0 * before * after / (after - before + 1e-20);
}

float light(ivec2 at, float depth, float shade) {
  float metres = pixelSize(depth);
  int reach = int(clamp(max(gap, spacing / metres) + 0.5, 1.0, 24.0));
  float span = float(reach) * metres;
  vec4 nearer = vec4(nearerBy(at - ivec2(reach, 0), depth), nearerBy(at + ivec2(reach, 0), depth),
      nearerBy(at - ivec2(0, reach), depth), nearerBy(at + ivec2(0, reach), depth)) / span;
  vec2 slope = vec2(gentler(nearer.x, nearer.y), gentler(nearer.z, nearer.w));
  vec2 ray = perspective * (vec2(at) - centre) / focal;
  vec3 normal = normalize(slope.x * right - slope.y * up - (1.0 + dot(slope, ray)) * forward);
  // Level ground keeps its colour under any sun. In the shade, light comes from above.
  float sunlit = mix(0.52 + 0.48 * clamp(dot(normal, sun) / sun.z, 0.0, 1.3), 0.8 + 0.2 * normal.z, shade);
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
  vec2 offset = (gl_FragCoord.xy - centre) / focal;
  vec3 aside = offset.x * right - offset.y * up;
  vec3 start = (1.0 - perspective) * aside;
  vec3 ray = forward + perspective * aside;
  uint word = fromBytes(texelFetch(filled, at, 0).xyz);
  ivec2 from = at;
  float dark = 0.0;
#ifdef REACH
  ivec2 owner;
  uint ownerWord;
  dark = covered(at, word == EMPTY ? 1e28 : unpackDepth(word), ray, owner, ownerWord);
  // With occlusion the cap takes the pixel, and is dark only where it is a silhouette too.
  from = occlusion && dark > 0.5 ? owner : at;
  word = occlusion && dark > 0.5 ? ownerWord : word;
  dark *= silhouettes ? (occlusion ? 0.72 : 0.55) : 0.0;
#endif
  bool empty = word == EMPTY;
  float depth = unpackDepth(word);
  vec3 colour = empty ? vec3((ivec3(background) >> ivec3(0, 8, 16)) & 255) / 255.0 : texelFetch(filledColours, from, 0).xyz;
  distance = empty ? 1e38 : depth - depthOffset;
#ifdef GRID
  float line = empty || (int(colour.x * 255.0 + 0.5) & 1) != 0 ? ruled(start, ray, distance, empty) : 0.0;
  colour = mix(colour, dot(colour, vec3(0.11, 0.59, 0.3)) > 0.42 ? vec3(0.1) : vec3(0.95), 0.42 * line);
#endif
  float shade = 0.0;
#ifdef SHADOWS
  shade = empty ? 0.0 : shadeAt(start + distance * ray, pixelSize(depth));
#endif
#ifdef SHADED
  colour *= empty ? 1.0 : light(at, depth, shade);
#endif
  colour *= mix(vec3(1), SKYLIGHT, shade);
#ifdef WET
  flood(start, ray, colour, distance);
#endif
  bgra = vec4(mix(colour, INK, dark), 1);
}
