// What the layers do to one point. LayerEffect.java is its twin on the CPU, Quadtree.java describes
// the tree, and LayerTable.java writes the texels that are read here.

// As in ShaderEffect.Routine.
const int COLOUR = 0, EXCLUDE = 1, TEXTURE = 2, DISPLACE = 3, REMOVE = 4, BAND = 5, DYKE = 6, WALL = 7, DITCH = 8;
const int LAST = 1 << 30, INSIDE = 1 << 29, NUMBER = INSIDE - 1;
const int TILE = 128, BLOCK = 16;
const float TIE = 1e-4;
const float FAR = 1e30;

uniform int year; // negative for a scenario with no year

// What a layer's triangles say about a position.
struct Hit {
  float distance; // to the nearest one that applies; 0 inside it
  float value; // its corners' float, interpolated
  vec4 surface; // its corners' colour, and their share of water
  float profile; // the highest level of a dyke or wall, or minus the lowest of a ditch
  bool inNeighbour; // whether it lies in a shape that does not apply in this year
};

float cross2(vec2 a, vec2 b) {
  return a.x * b.y - a.y * b.x;
}

// Twice the area between the origin and an edge, and how far rounding may have moved that. The
// allowance closes the cracks between triangles, which some GPUs would otherwise leave.
vec2 edgeArea(vec2 a, vec2 b) {
  return vec2(cross2(a, b), 2e-7 * (abs(a.x * b.y) + abs(a.y * b.x)));
}

// The distance from the origin to an edge, and the share of the way along it.
vec2 toEdge(vec2 a, vec2 b) {
  vec2 along = b - a;
  float share = clamp(-dot(a, along) / max(dot(along, along), 1e-12), 0.0, 1.0);
  return vec2(length(a + share * along), share);
}

void dependOn(int years) {
  ivec2 changes = ivec2(years & 0xFFFF, years >> 16);
  for (int i = 0; i < 2; i++) {
    if (changes[i] <= year) validFor.x = max(validFor.x, changes[i]);
    else validFor.y = min(validFor.y, changes[i]);
  }
}

Hit lookUp(ivec4 layer, vec3 units, vec2 settings, ivec2 at, bool within) {
  int node = within ? 1 : 0;
  int texel = 0;
  for (int bit = 29; node > 0; bit--) {
    ivec2 side = (at >> bit) & 1;
    node = pick(texelFetch(sheets, layer.y + texel), side.x + 2 * side.y);
    texel = node;
  }
  Hit hit = Hit(FAR, 0.0, vec4(0), -FAR, false);
  int entry = node == 0 ? LAST : 0;
  for (int place = -node; (entry & LAST) == 0; place++) {
    entry = word(layer.y, place);
    ivec4 triangle = texelFetch(sheets, layer.z + (entry & NUMBER));
    bool applies = year < 0 || (year >= (triangle.w & 0xFFFF) && year < (triangle.w >> 16));
    bool onLine = triangle.y == triangle.z;
    ivec4 first = texelFetch(sheets, layer.w + triangle.x);
    ivec4 second = texelFetch(sheets, layer.w + triangle.y);
    ivec4 third = texelFetch(sheets, layer.w + triangle.z);
    // Subtracted as integers, so that the floats are small and exact near an edge.
    vec2 a = vec2(first.xy - at) * units.xy;
    vec2 b = vec2(second.xy - at) * units.xy;
    vec2 c = vec2(third.xy - at) * units.xy;
    vec2 bc = edgeArea(b, c), ca = edgeArea(c, a), ab = edgeArea(a, b);
    float area = cross2(vec2(second.xy - first.xy), vec2(third.xy - first.xy));
    vec3 weights = vec3(bc.x, ca.x, ab.x) * sign(area);
    float sum = weights.x + weights.y + weights.z;
    bool inside = (entry & INSIDE) != 0
        || (!onLine && sum > 0.0 && all(greaterThanEqual(weights, -vec3(bc.y, ca.y, ab.y))));
#ifdef FLAT
    if (inside && applies) hit.distance = 0.0;
    if (inside) dependOn(triangle.w);
#else
    float distance = 0.0;
    weights /= max(sum, 1e-30);
    if (!inside) {
      vec2 near = toEdge(a, b);
      weights = vec3(1.0 - near.y, near.y, 0);
      vec2 other = toEdge(b, c);
      if (other.x < near.x) {
        near = other;
        weights = vec3(0, 1.0 - near.y, near.y);
      }
      other = toEdge(c, a);
      if (other.x < near.x) {
        near = other;
        weights = vec3(near.y, 0, 1.0 - near.y);
      }
      distance = max(2.0 * TIE, near.x);
    }
    float value = dot(weights, intBitsToFloat(ivec3(first.z, second.z, third.z)));
    if (distance <= units.z) dependOn(triangle.w);
    hit.inNeighbour = hit.inNeighbour || (inside && !applies);
    if (applies && distance < hit.distance - TIE) {
      hit.distance = distance;
      hit.value = value;
      hit.surface = mat3x4(unpackArgb(first.w), unpackArgb(second.w), unpackArgb(third.w)) * weights;
    }
    if (applies && distance <= units.z) {
      float beyondCrest = max(0.0, distance - (onLine ? settings.x / 2.0 : 0.0));
      hit.profile = max(hit.profile, value - beyondCrest / max(settings.y, 1e-3));
    }
#endif
  }
  return hit;
}

void tint(inout Point point, vec3 colour, float alpha) {
  point.tint = mix(point.tint, vec4(colour, 0), alpha);
}

void layDown(inout Point point, float level, int classification, vec3 colour) {
  point.z = level;
  point.ground = level;
  point.groundKnown = true;
  point.classification = classification;
  point.dormant = false;
  point.colour = colour;
}

void remove(inout Point point, Hit hit) {
  int code = point.classification;
  bool natural = code == WATER || (code >= GROUND && code <= 5);
  if (hit.distance == 0.0 || !(natural || hit.inNeighbour)) {
    layDown(point, hit.value, hit.surface.a > 0.5 / 255.0 ? WATER : GROUND, hit.surface.rgb);
  }
}

#ifdef FULL
const vec3 GRASS = vec3(0x6E, 0x8B, 0x4A) / 255.0;
const vec3 WALL_TOP = vec3(0xD9, 0xD4, 0xC7) / 255.0, WALL_FACE = vec3(0xA3, 0x9E, 0x93) / 255.0;
const vec4 EARTH = vec4(0x5C, 0x46, 0x30, 0xB3) / 255.0;
const float LEAST_CHANGE = 0.02, SURFACE = 0.5;
const int UNCLASSIFIED = 1, FIRST_FACE_ROW = 24, FACE_ROWS = 8; // see FillPoints.java

// GroundSheet.texture() has the layout.
float groundUnder(Point point, int description, vec2 metres) {
  ivec4 sheet = texelFetch(jobs, description + 5);
  vec3 place = intBitsToFloat(texelFetch(jobs, description + 6).xyz);
  vec2 cells = place.xy + metres * place.z;
  ivec2 tile = clamp(ivec2(cells) / TILE, ivec2(0), sheet.yz - 1);
  cells = clamp(cells - vec2(tile * TILE), 0.0, float(TILE));
  ivec2 cell = min(ivec2(cells), TILE - 1);
  ivec2 block = cell / BLOCK;
  int blocks = word(sheet.x, tile.y * sheet.y + tile.x);
  ivec2 within = cell - block * BLOCK;
  int at = word(sheet.x, blocks + block.y * (TILE / BLOCK) + block.x) + within.y * (BLOCK + 1) + within.x;
  vec2 south = intBitsToFloat(ivec2(word(sheet.x, at), word(sheet.x, at + 1)));
  vec2 north = intBitsToFloat(ivec2(word(sheet.x, at + BLOCK + 1), word(sheet.x, at + BLOCK + 2)));
  vec2 row = mix(south, north, cells.y - float(cell.y));
  return point.groundKnown ? point.ground : mix(row.x, row.y, cells.x - float(cell.x)) + point.lift;
}

// The layer's image at a position, as a colour or as a float in x. Without an image, 1.
vec4 sampleImage(int description, vec2 metres, bool floats) {
  ivec4 u = texelFetch(jobs, description + 7);
  ivec4 v = texelFetch(jobs, description + 8);
  ivec4 w = texelFetch(jobs, description + 9);
  vec3 uvw = vec3(metres, 1) * mat3(intBitsToFloat(u.xyz), intBitsToFloat(v.xyz), intBitsToFloat(w.xyz));
  ivec2 size = ivec2(v.w, w.w);
  if (size.x == 0) return vec4(1);
  vec2 uv = uvw.xy / uvw.z;
  if (uv != clamp(uv, 0.0, 1.0)) return vec4(0);
  vec2 pixel = max(uv * vec2(size) - 0.5, 0.0);
  vec4 sum = vec4(0);
  for (int corner = 0; corner < 4; corner++) {
    ivec2 side = ivec2(corner & 1, corner >> 1);
    ivec2 at = min(ivec2(pixel) + side, size - 1);
    vec2 weight = mix(1.0 - fract(pixel), fract(pixel), vec2(side));
    int value = word(u.w, at.y * size.x + at.x);
    sum += weight.x * weight.y * (floats ? vec4(intBitsToFloat(value)) : unpackArgb(value));
  }
  return sum;
}

void move(inout Point point, float up) {
  point.z += up;
  point.lift += up;
  point.ground += up;
}

// Gives its new surface to a point that a dyke, wall or ditch has moved.
void cover(inout Point point, int kind, float change) {
  int row = point.dormant ? point.classification - FIRST_FACE_ROW : -1;
  bool onFace = kind == WALL && row >= 0;
  if (onFace || (kind != DITCH && row < 0 && (point.dormant || point.classification == WATER))) {
    layDown(point, point.ground, onFace ? UNCLASSIFIED : GROUND, kind == DYKE ? GRASS : point.colour);
  }
  if (onFace) {
    point.z -= change * float(row) / float(FACE_ROWS);
    tint(point, row == 0 ? WALL_TOP : WALL_FACE, 1.0);
  } else if (kind != DYKE && abs(point.z - point.ground) < SURFACE) {
    tint(point, kind == WALL ? WALL_TOP : EARTH.rgb, kind == WALL ? 1.0 : EARTH.a);
  }
}

void reshape(inout Point point, int kind, int description, vec2 metres, vec2 settings, vec4 colour, Hit hit) {
  bool inside = hit.distance == 0.0;
  bool profiled = kind == DYKE || kind == WALL || kind == DITCH;
  bool needsGround = profiled ? hit.profile > -FAR : kind == DISPLACE && inside && settings.y > 0.0;
  if (needsGround) {
    point.ground = groundUnder(point, description, metres);
    point.groundKnown = true;
  }
  if (inside && (kind == TEXTURE || kind == DISPLACE)) {
    vec4 image = sampleImage(description, metres, kind == DISPLACE);
    if (kind == TEXTURE) tint(point, image.rgb, settings.x * image.a);
    else move(point, settings.x * image.x - (needsGround ? point.ground : 0.0));
  } else if (profiled && needsGround) {
    float up = kind == DITCH ? -1.0 : 1.0;
    float change = max(0.0, hit.profile - up * point.ground);
    move(point, up * change);
    if (change > LEAST_CHANGE) cover(point, kind, change);
  } else if (kind == BAND && hit.distance <= settings.x / 2.0) {
    float phase = mod((hit.value + hit.distance) / settings.x, 3.0);
    tint(point, phase > 2.5 && hit.distance < 0.36 * settings.x ? vec3(1) : colour.rgb, colour.a);
  }
}
#endif

// Applies the layer that two texels tie to the point's batch. Steps count from the batch's corner.
void applyLayer(inout Point point, uvec2 steps, int tie) {
  uvec4 window = uvec4(texelFetch(jobs, tie));
  ivec4 link = texelFetch(jobs, tie + 1);
  ivec4 layer = texelFetch(jobs, link.z);
  ivec4 grid = texelFetch(jobs, link.z + 1);
  ivec4 packedSettings = texelFetch(jobs, link.z + 2);
  int code = point.classification;
  int classes = pick(texelFetch(jobs, link.z + 3 + (code >> 7)), (code >> 5) & 3);

  uvec2 past = steps - window.xy; // wraps round to a huge number before the window
  bool within = all(lessThan(past, window.zw)) && ((classes >> (code & 31)) & 1) != 0;
  ivec2 at = link.xy + ivec2(grid.w < 0 ? past << -grid.w : past >> grid.w);
  vec3 units = intBitsToFloat(grid.xyz);
  vec2 settings = intBitsToFloat(packedSettings.xy);
  vec4 colour = unpackArgb(packedSettings.w);

  Hit hit = lookUp(layer, units, settings, at, within);
  if (layer.x == COLOUR && hit.distance == 0.0) tint(point, colour.rgb, colour.a);
  if (layer.x == EXCLUDE && hit.distance == 0.0) point.kept = false;
#ifndef FLAT
  if (layer.x == REMOVE && hit.distance <= settings.x) remove(point, hit);
#endif
#ifdef FULL
  reshape(point, layer.x, link.z, vec2(at) * units.xy, settings, colour, hit);
#endif
}
