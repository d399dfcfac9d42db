// Draws one page of ready points for each work group: one pixel each, or as discs.

#include "splat.glsl"

layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Picture {
  uint picture[];
};
uniform usamplerBuffer drawn; // the same memory, which is quicker to read as a texture
uniform usamplerBuffer readyPoints;
uniform isamplerBuffer jobs;
uniform int firstGroup;

void plot(ivec2 pixel, float depth, uvec2 colour) {
  int at = pixel.y * size.x + pixel.x;
  uvec2 words = packDepth(depth) | colour;
  // A stale read is only ever too far, so it may let a point through but never holds one back.
  if (words.x <= (texelFetch(drawn, at).x | 0xFFFu)) {
    atomicMin(picture[2 * at], words.x);
    atomicMin(picture[2 * at + 1], words.y);
  }
}

void main() {
  int job = 2 * (firstGroup + int(gl_WorkGroupID.x));
  vec4 batch = intBitsToFloat(texelFetch(jobs, job)); // from the eye to its corner, and the gap
  ivec4 page = texelFetch(jobs, job + 1);
  for (int round = 0; round < 8; round++) {
    int index = round * 64 + int(gl_LocalInvocationID.x);
    uvec4 point = texelFetch(readyPoints, page.x + index);
    vec3 position = batch.xyz + uintBitsToFloat(point.xyz) * vec3(1, 1, stretch);
    bool wanted = index < page.y && isKept(point);
#ifdef DISCS
    Splat splat = splatOf(point, position, batch.w);
    ivec2 first = ivec2(clamp(ceil(splat.centre - splat.radius - 0.5), vec2(0), vec2(size)));
    ivec2 last = ivec2(clamp(floor(splat.centre + splat.radius - 0.5), vec2(-1), vec2(size - 1)));
    if (!wanted || !(splat.depth > near && splat.depth < far) || first.x > last.x) last.y = -1;
    uvec2 colour = packColour(point.w);
    for (ivec2 pixel = first; pixel.y <= last.y;) {
      float depth = depthAt(splat, vec2(pixel) + 0.5 - splat.centre);
      if (depth > 0.0) plot(pixel, depth, colour);
      pixel = pixel.x < last.x ? ivec2(pixel.x + 1, pixel.y) : ivec2(first.x, pixel.y + 1);
    }
#else
    vec3 seen = project(position);
    if (wanted && seen.z > near && seen.z < far && all(greaterThanEqual(seen.xy, vec2(0))) && all(lessThan(seen.xy, vec2(size)))) {
      plot(ivec2(seen.xy), seen.z + slopeOf(point, position, seen.z) * (0.5 - fract(seen.y)), packColour(point.w));
    }
#endif
  }
}
