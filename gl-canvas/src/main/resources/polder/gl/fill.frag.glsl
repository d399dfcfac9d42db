// Closes gaps of one pixel: those that are empty, and those where something far shows through a
// nearer surface.

#include "pixel.glsl"

layout(location = 0) out vec4 depthBytes;
layout(location = 1) out vec4 bgr;

#ifdef DRAWN_IN_BUFFER
uniform usamplerBuffer drawn;
uvec2 fetch(ivec2 pixel) {
  return texelFetch(drawn, pixel.y * size.x + pixel.x).xy;
}
#else
uniform usampler2D drawn;
uvec2 fetch(ivec2 pixel) {
  return texelFetch(drawn, pixel, 0).xy;
}
#endif

const float SEE_THROUGH = 5.0; // pixels' worth of depth

uvec2 nearest = uvec2(EMPTY);
uvec2 bridgeNear = uvec2(EMPTY); // the two ends of the nearest pair that lies across the pixel
uint bridgeFar = EMPTY;
int neighbours = 0;

void across(ivec2 first, ivec2 second) {
  uvec2 a = fetch(first);
  uvec2 b = fetch(second);
  uvec2 nearer = a.x < b.x ? a : b;
  uint further = max(a.x, b.x);
  neighbours += int(a.x != EMPTY) + int(b.x != EMPTY);
  if (nearer.x < nearest.x) nearest = nearer;
  if (further < bridgeFar) {
    bridgeFar = further;
    bridgeNear = nearer;
  }
}

void main() {
  ivec2 at = ivec2(gl_FragCoord.xy);
  ivec2 low = max(at - 1, 0);
  ivec2 high = min(at + 1, size - 1);
  uvec2 own = fetch(at);
  across(ivec2(low.x, at.y), ivec2(high.x, at.y));
  across(ivec2(at.x, low.y), ivec2(at.x, high.y));
  across(low, high);
  across(ivec2(low.x, high.y), ivec2(high.x, low.y));
  float depth = unpackDepth(own.x);
  uvec2 words = own.x == EMPTY && neighbours >= 2 ? nearest : own;
  if (bridgeFar != EMPTY && (own.x == EMPTY || depth - unpackDepth(bridgeFar) > SEE_THROUGH * pixelSize(depth))) {
    // Halfway in depth, so that a slope stays a slope.
    words = (bridgeNear & 0xFFFu) | ((((bridgeFar >> 12) + (bridgeNear.x >> 12)) >> 1) << 12);
  }
  // Small points are small so that one can see between them.
  words = pointSize < 0.5 ? own : words;
  depthBytes = vec4(toBytes(words.x), 0);
  bgr = vec4((uvec4(unpackColour(words)) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
}
