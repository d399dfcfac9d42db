// The view (Projection.java), and what a pixel holds while points are drawn: two words, each with
// the depth in its top 20 bits and half of the colour below. An atomic minimum on each then settles
// depth and colour in one pass, without 64-bit atomics. The first word has the high four bits of
// each channel, so two points at the very same depth can mix their colours by a sixteenth at most.

uniform vec3 right;
uniform vec3 up;
uniform vec3 forward;
uniform vec2 focal;
uniform vec2 centre;
uniform ivec2 size;
uniform float perspective; // 1 or 0
uniform float depthOffset;
uniform float near;
uniform float far;
uniform int depthShift;
uniform float stretch; // positions from the eye have their height multiplied by this
uniform float pointSize; // 1 for points that meet their neighbours
uniform float spacing; // the usual distance between points, in metres
uniform float gap; // the least distance between them in pixels

const uint EMPTY = 0xFFFFFFFFu;

uint packDepth(float depth) {
  return ((floatBitsToUint(max(depth, near)) - floatBitsToUint(near)) >> depthShift) << 12;
}

float unpackDepth(uint word) {
  return uintBitsToFloat(((word >> 12) << depthShift) + floatBitsToUint(near));
}

uvec2 packColour(uint rgb) {
  uvec2 nibbles = uvec2(rgb >> 4, rgb) & 0x0F0F0Fu;
  return (nibbles | nibbles >> 12) & 0xFFFu;
}

uint unpackColour(uvec2 words) {
  uvec2 nibbles = (words & 0xF0Fu) | (words & 0xF0u) << 12;
  return nibbles.x << 4 | nibbles.y;
}

// Metres across a pixel at some depth.
float pixelSize(float depth) {
  return mix(1.0, depth, perspective) / max(focal.x, focal.y);
}

// Later passes keep a word's depth in three bytes of a texture, which leaves one to spare.
vec3 toBytes(uint word) {
  return vec3((uvec3(word) >> uvec3(28, 20, 12)) & 255u) / 255.0;
}

uint fromBytes(vec3 bytes) {
  return uint(int(dot(bytes, vec3(65536, 256, 1) * 255.0) + 0.5)) << 12 | 0xFFFu;
}
