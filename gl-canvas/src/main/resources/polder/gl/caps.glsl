// The silhouette and occlusion pass. Each point is drawn again, enlarged, as a cap whose depth grows with
// the squared distance from its centre; what lies behind a cap is hidden. Only the nearest point of a
// pixel can have the nearest cap, so the caps are raised from the finished depths. And as a squared
// distance is the sum of two squares, that is done along the rows first and along the columns after.
// The paraboloid caps, and their larger size near the eye, follow Simons, He, Tittmann and Amenta,
// "Point-Based Rendering of Forest LiDAR" (figure 3). The constants are Polder's own.

uniform vec2 rims; // pixels: a cap's radius far away, and in the near field

// The radius of a point's cap in pixels, and how much deeper its rim lies than its centre.
vec2 capOf(float depth) {
  float metres = pixelSize(depth);
  float apart = max(gap, spacing / metres);
  // Near points lie apart on the screen, and need wider caps to pass for one object.
  return vec2(clamp(0.45 * apart, rims.x, rims.y) + 0.3, (2.2 * apart + 3.0) * metres);
}

// The depth of a cap at some squared distance in pixels from its centre.
float capDepth(uint word, float distance2) {
  float depth = unpackDepth(word);
  vec2 cap = capOf(depth);
  float share = distance2 / (cap.x * cap.x);
  return word == EMPTY || share > 1.0 ? 1e30 : depth + cap.y * (0.5 + share);
}
