#include "splat.glsl"

layout(location = 0) in uvec4 point;
uniform vec3 offset; // from the eye to the batch's corner
flat out vec4 place; // centre and radius
flat out vec3 depths; // depth, slope and bulge
flat out uvec2 colour;

void main() {
  Splat splat = splatOf(point, offset + uintBitsToFloat(point.xyz) * vec3(1, 1, stretch), gap);
  float radius = max(splat.radius.x, splat.radius.y);
  place = vec4(splat.centre, splat.radius);
  depths = vec3(splat.depth, splat.slope, splat.bulge);
  colour = packColour(point.w);
  gl_PointSize = radius <= LEAST_RADIUS ? 1.0 : 2.0 * radius;
  bool shown = isKept(point) && splat.depth > near && splat.depth < far;
  gl_Position = shown ? vec4(2.0 * splat.centre / vec2(size) - 1.0, 0, 1) : vec4(0, 0, 2, 1);
}
