// Looks a position up in the shadow map (ShadowMap.java).

uniform sampler2D shadowMap;
uniform vec3 sunRight;
uniform vec3 sunUp;
uniform vec3 eyeInSun; // the eye's texel and depth
uniform ivec2 sunSize;
uniform float sunFocal;
uniform float sunNear;
uniform int sunShift;
uniform float sunTexel;
uniform vec3 landLow; // what the map covers, from the eye
uniform vec3 landHigh;
uniform float landRim;

// Heights are compared and not depths, so that level ground cannot shade itself under a low sun.
float shadeFrom(ivec2 texel, vec3 seen, float margin) {
  uint word = fromBytes(texelFetch(shadowMap, clamp(texel, ivec2(0), sunSize - 1), 0).xyz);
  float depth = uintBitsToFloat(((word >> 12) << sunShift) + floatBitsToUint(sunNear));
  float above = (seen.z - depth) * sun.z + (seen.y - float(texel.y) - 0.5) / sunFocal * sunUp.z;
  return depth > seen.z ? 0.0 : clamp(above / margin - 1.0, 0.0, 1.0);
}

// From 0 in the sun to 1 in full shade, for a position given from the eye.
float shadeAt(vec3 position, float metres) {
  vec3 seen = eyeInSun + vec3(sunFocal * vec2(dot(position, sunRight), -dot(position, sunUp)), -dot(position, sun));
  float margin = 0.8 * max(sunTexel, max(gap, 1.0) * metres) * (0.5 + 0.5 * stretch);
  vec2 corner = floor(seen.xy - 0.5);
  vec2 share = seen.xy - 0.5 - corner;
  ivec2 at = ivec2(corner);
  float shade = mix(mix(shadeFrom(at, seen, margin), shadeFrom(at + ivec2(1, 0), seen, margin), share.x),
      mix(shadeFrom(at + ivec2(0, 1), seen, margin), shadeFrom(at + 1, seen, margin), share.x), share.y);
  vec2 inside = min(position.xy - landLow.xy, landHigh.xy - position.xy);
  return shade * clamp(min(inside.x, inside.y) / landRim, 0.0, 1.0);
}
