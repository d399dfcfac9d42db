// Tests a pixel against the caps: the second half of "caps.glsl".

#include "caps.glsl"

uniform sampler2D caps;
uniform bool silhouettes;
uniform bool occlusion;

// How fully the pixel lies behind a cap, from 0 to 1, and the pixel and word that the cap belongs to.
float covered(ivec2 at, float depth, vec3 ray, out ivec2 owner, out uint nearest) {
  // Level ground seen at a slant runs away faster than a cap does, and must not hide itself.
  float level = -1.3 * pixelSize(depth) * up.z * sign(ray.z) / max(abs(ray.z), 0.01);
  float least = 1e30;
  owner = at;
  nearest = EMPTY;
#if REACH == 1
  // Caps this small reach only the four pixels beside them, which takes no pass of its own.
  for (int side = 0; side < 4; side++) {
    ivec2 by = ivec2(side == 0, side == 2) - ivec2(side == 1, side == 3);
    ivec2 pixel = clamp(at + by, ivec2(0), size - 1);
    uint word = fromBytes(texelFetch(filled, pixel, 0).xyz);
    owner = word < nearest ? pixel : owner;
    nearest = min(nearest, word);
  }
  least = capDepth(nearest, 1.0) + max(0.0, level * float(owner.y - at.y));
#else
  for (int by = -REACH; by <= REACH; by++) {
    vec4 other = texelFetch(caps, ivec2(at.x, clamp(at.y + by, 0, size.y - 1)), 0);
    int aside = int(other.w * 255.0 + 0.5) - REACH;
    float cap = capDepth(fromBytes(other.xyz), float(aside * aside + by * by)) + max(0.0, level * float(by));
    owner = cap < least ? at + ivec2(aside, by) : owner;
    nearest = cap < least ? fromBytes(other.xyz) : nearest;
    least = min(least, cap);
  }
  owner = clamp(owner, ivec2(0), size - 1);
#endif
  return least > 1e29 ? 0.0 : clamp((depth - least) / capOf(least).y, 0.0, 1.0);
}
