// Lays water over the finished pixels. Each is compared with the level where its own point lies, so
// the shore follows the points and not the flood's cells, and houses and trees stand in the water.

uniform samplerBuffer waterLevels; // see Water.java
uniform vec3 eyeOverWater; // the eye, from the grid's corner
uniform float waterCell;
uniform ivec2 waterCells;
uniform float usualLevel;
uniform bool still;
uniform float deepest;
uniform float slab;
uniform vec3 depthRamp[5];

const float DRY = -1e30;
const vec3 SKY = vec3(0.93, 0.86, 0.76); // blue first, as the picture is

float levelAt(vec2 place) {
  ivec2 cell = ivec2(floor(place / waterCell));
  float value = texelFetch(waterLevels, cell.y * waterCells.x + cell.x).x;
  bool wet = cell == clamp(cell, ivec2(0), waterCells - 1) && value < (still ? usualLevel : 1e30);
  return !wet ? DRY : still ? usualLevel : value;
}

vec3 colourOf(float depth) {
  float place = 4.0 * sqrt(clamp(depth / deepest, 0.0, 1.0));
  vec3 colour = depthRamp[0];
  for (int stop = 1; stop < 5; stop++) {
    colour = mix(colour, depthRamp[stop], clamp(place - float(stop - 1), 0.0, 1.0));
  }
  return colour;
}

// A slice shows the surface as a line.
void waterline(vec3 point, inout vec3 colour) {
  float below = (levelAt(point.xy) - point.z) * stretch * focal.y;
  colour = mix(colour, depthRamp[1], below < -0.5 ? 0.0 : clamp(2.5 - below, 0.0, 1.0));
}

void flood(vec3 start, vec3 ray, inout vec3 colour, inout float distance) {
  start = eyeOverWater + start / vec3(1, 1, stretch);
  ray.z /= stretch;
  if (slab > 0.0) {
    waterline(start + slab / 2.0 * ray, colour);
    return;
  }
  // Where the scan has no point, as on open water, the surface is met at its usual level.
  bool empty = distance > 1e30;
  float reach = empty ? (usualLevel - start.z) / ray.z : distance;
  vec3 point = start + reach * ray;
  float level = levelAt(point.xy);
  float depth = empty ? deepest / 2.0 : level - point.z;
  if (level == DRY || depth <= 0.0 || (reach <= 0.0 && perspective > 0.0)) return;
  // For the look only, not optics: up to 40% sky at a grazing angle, and an opacity that fades in
  // over the first 0.06 m of depth and then rises from 0.6 to 0.9.
  float grazing = 1.0 - abs(normalize(ray).z);
  vec3 surface = mix(colourOf(depth), SKY, 0.4 * pow(grazing, 5.0));
  colour = mix(colour, surface, empty ? 1.0 : smoothstep(0.0, 0.06, depth) * (0.9 - 0.3 * exp(-depth)));
  distance = reach;
}
