// Finds the nearest cap that reaches each pixel from its own row: its point's depth, and how far off that is.

#include "pixel.glsl"
#include "caps.glsl"

uniform sampler2D filled;
out vec4 nearest;

void main() {
  ivec2 at = ivec2(gl_FragCoord.xy);
  float least = 1e30;
  nearest = vec4(toBytes(EMPTY), 0);
  for (int by = -REACH; by <= REACH; by++) {
    vec3 other = texelFetch(filled, ivec2(clamp(at.x + by, 0, size.x - 1), at.y), 0).xyz;
    float depth = capDepth(fromBytes(other), float(by * by));
    nearest = depth < least ? vec4(other, float(by + REACH) / 255.0) : nearest;
    least = min(least, depth);
  }
}
