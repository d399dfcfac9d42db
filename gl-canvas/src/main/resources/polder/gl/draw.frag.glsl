#include "splat.glsl"

flat in vec4 place;
flat in vec3 depths;
flat in uvec2 colour;
out uvec2 words;

void main() {
  float depth = depthAt(Splat(place.xy, depths.x, place.zw, depths.y, depths.z), gl_FragCoord.xy - place.xy);
  if (depth < 0.0) discard;
  words = packDepth(depth) | colour;
  gl_FragDepth = float(words.x >> 8) / 16777216.0;
}
