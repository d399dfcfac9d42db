// Rules lines on the ground, and at its level where the scan has no points.

uniform float gridCell;
uniform vec2 eyeInCell;
uniform vec3 gridLow; // the cloud's corners from the eye, the first at the ground's level
uniform vec3 gridHigh;

// How much of a pixel the lines cover. The ray is exaggerated, as the picture is.
float ruled(vec3 start, vec3 ray, float distance, bool empty) {
  float reach = empty ? (gridLow.z * stretch - start.z) / ray.z : distance;
  vec2 place = (start + reach * ray).xy;
  if (empty && !((reach > 0.0 || perspective == 0.0) && place == clamp(place, gridLow.xy, gridHigh.xy))) return 0.0;
  // The metres of level ground that a pixel spans, along each axis.
  vec2 across = abs(right.xy) / focal.x;
  vec2 along = abs(up.xy - ray.xy * up.z / (sign(ray.z) * max(abs(ray.z), 1e-3) + 1e-9)) / focal.y;
  vec2 span = mix(1.0, reach, perspective) * (across + along) + 1e-9;
  vec2 away = abs(fract((place + eyeInCell) / gridCell + 0.5) - 0.5) * gridCell;
  vec2 line = clamp(1.1 - away / span, 0.0, 1.0) * smoothstep(3.0, 9.0, gridCell / span);
  return max(line.x, line.y);
}
