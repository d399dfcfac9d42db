// Turns a stored point (StoredPoint.java) into one that is ready to draw: x, y and z as floats, in
// metres from its batch's corner, then 24 bits of colour, 7 of spacing (0 if it is discarded) and
// one that says whether it lies flat on the ground.

uniform usamplerBuffer storedPoints;
uniform isamplerBuffer jobs;
uniform isamplerBuffer sheets;
uniform int firstJob;
uniform vec3 step; // metres in a lattice step
uniform int colourMode;
uniform int ramp;
uniform vec3 rampRange; // low, high, bend
uniform ivec4 hidden[2]; // a bit for each class
uniform bool markGround; // in the lowest bit of the colour, for the grid

const int RGB = 0, HEIGHT = 1, CLASS = 2;
const int GROUND = 2, WATER = 9;
const vec3 UNASSIGNED = vec3(0.83); // as Ramp.UNASSIGNED

// The fields are those of EditedPoint.java.
struct Point {
  float z;
  int classification;
  bool kept;
  bool dormant;
  vec3 colour;
  vec4 tint; // alpha is the share of its own colour that is left
  bool groundKnown;
  float ground;
  float lift;
};

// The years in which every shape near the point applies just as it does now: from, and until.
ivec2 validFor = ivec2(0, 0xFFFF);

int pick(ivec4 texel, int index) {
  ivec2 pair = (index & 2) == 0 ? texel.xy : texel.zw;
  return (index & 1) == 0 ? pair.x : pair.y;
}

int word(int sheet, int index) {
  return pick(texelFetch(sheets, sheet + (index >> 2)), index);
}

vec4 unpackArgb(int argb) {
  return vec4((ivec4(argb) >> ivec4(16, 8, 0, 24)) & 255) / 255.0;
}

#ifndef BARE
#include "layers.glsl"
#endif

vec3 baseColour(Point point, float intensity) {
  float value = colourMode == HEIGHT ? point.z : intensity;
  float share = pow(clamp((value - rampRange.x) / (rampRange.y - rampRange.x), 1e-9, 1.0), rampRange.z);
  int index = colourMode == CLASS ? point.classification : int(share * 255.0 + 0.5);
  return colourMode == RGB ? point.colour : unpackArgb(word(ramp, index)).rgb;
}

// A job is a page: its first point, their number, the first tie and the number of layers; then the
// height of the batch's corner, whether these are fill points, whether only the year has changed, and
// whether their colours show an attribute.
uvec4 prepare(ivec4 page, ivec4 batch, int index) {
  int at = 5 * (page.x + index);
  uvec3 steps = uvec3(texelFetch(storedPoints, at).x, texelFetch(storedPoints, at + 1).x, texelFetch(storedPoints, at + 2).x);
  uint colour = texelFetch(storedPoints, at + 3).x;
  uint details = texelFetch(storedPoints, at + 4).x;
  vec3 position = vec3(steps) * step;
  validFor = ivec2(0, 0xFFFF);
  float z = intBitsToFloat(batch.x) + position.z;
  Point point = Point(z, int(colour >> 24), true, batch.y != 0, unpackArgb(int(colour)).bgr, vec4(0, 0, 0, 1), false, 0.0, 0.0);
#ifndef BARE
  for (int layer = 0; layer < page.w; layer++) {
    applyLayer(point, steps.xy, page.z + 2 * layer);
  }
  position.z += point.z - z;
#endif
  // Ground that a layer made has no attributes.
  bool made = batch.y != 0 || distance(point.colour, unpackArgb(int(colour)).bgr) > 1e-4;
  vec3 base = batch.w == 0 ? baseColour(point, float(details & 0xFFFFu)) : made ? UNASSIGNED : point.colour;
  bool shows = (pick(hidden[point.classification >> 7], point.classification >> 5) >> (point.classification & 31) & 1) == 0;
  uvec3 shown = uvec3((base * point.tint.a + point.tint.rgb) * 255.0 + 0.5);
  uint spacing = point.kept && shows && !point.dormant ? uint(clamp(int(details >> 24) - 64, 1, 127)) : 0u;
  uint lies = point.classification == GROUND || point.classification == WATER ? 1u : 0u;
  shown.b = markGround ? (shown.b & 254u) | lies : shown.b;
  return uvec4(floatBitsToUint(position), shown.r << 16 | shown.g << 8 | shown.b | spacing << 24 | lies << 31);
}
