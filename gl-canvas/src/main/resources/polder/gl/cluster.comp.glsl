// Curvilinear clustering; CpuClusterer.java is its twin. CLUSTER sums each cell's weight. MOVE then hands
// points to lighter neighbours as it adds them to their cells' totals, which STAY does without moving
// any. REDUCE lists a representative for each occupied cell.
//
// OpenGL has neither float nor 64-bit atomics, so a total is two words, with the carry added by hand.

layout(local_size_x = 64) in;

// For each slot: one more than its cell, its weight before the move, and its most central point.
layout(std430, binding = 1) buffer Heads {
  uint heads[];
};
// For each slot: its points, the moved ones, and seven totals: weight, x, y, z, red, green and blue.
layout(std430, binding = 2) buffer Sums {
  uint sums[];
};
layout(std430, binding = 3) buffer Results {
  uint listed;
  uint full;
  uvec2 unused;
  uint results[];
};

uniform usamplerBuffer cellHeads; // the same memory as the heads, which is quicker to read as a texture
uniform usamplerBuffer loosePoints; // x, y, z, and class and colour
uniform usamplerBuffer looseDetails; // weight and intensity
uniform vec4 map[3];
uniform vec3 sides;
uniform int nearBits;
uniform float levelsPerBit;
uniform float lowerBound;
uniform float gamma;
uniform int slots;
uniform int first;
uniform int end;
uniform int stride;

const int ONE = 1 << BITS;
const int MOST_PROBES = 512;

// The slot of a cell. It is negative if the table is full, or the cell is empty and not to be added.
int slotOf(int cell, bool add) {
#ifdef DIRECT
  return cell;
#else
  uint key = uint(cell) + 1u;
  int slot = int((key * 0x9E3779B9u) >> (32 - findMSB(slots)));
  for (int probe = 0; probe < MOST_PROBES && full == 0u; probe++) {
    uint held = heads[4 * slot];
    if (held == 0u && add) held = atomicCompSwap(heads[4 * slot], 0u, key);
    if (held == key || held == 0u) return held == key || add ? slot : -1;
    slot = (slot + 1) & (slots - 1);
  }
  if (add) full = 1u;
  return -1;
#endif
}

float wide(uint low, uint high) {
  return float(low) + 4294967296.0 * float(high);
}

#ifdef REDUCE

void main() {
  int slot = int(gl_GlobalInvocationID.x * gl_NumWorkGroups.y + gl_GlobalInvocationID.y);
  int at = 16 * slot;
  uint count = sums[at];
  if (count == 0u) return;
  int to = 10 * int(atomicAdd(listed, 1u));
#ifdef DIRECT
  results[to] = uint(slot);
#else
  results[to] = heads[4 * slot] - 1u;
#endif
  uint rgb = 0u;
  for (int i = 0; i < 3; i++) {
    results[to + 1 + i] = floatBitsToUint(wide(sums[at + 4 + 2 * i], sums[at + 5 + 2 * i]) / wide(sums[at + 2], sums[at + 3]));
    rgb = rgb << 8 | uint(wide(sums[at + 10 + 2 * i], sums[at + 11 + 2 * i]) / float(count) + 0.5);
  }
  for (int i = 0; i < 4; i++) {
    results[to + 4 + i] = sums[at + i];
  }
  results[to + 8] = rgb;
  results[to + 9] = heads[4 * slot + 3];
}

#else

#define ADD(buffer, at, value) if (atomicAdd(buffer[at], value) > ~(value)) atomicAdd(buffer[at + 1], 1u)

float densityOf(int cell) {
  int slot = slotOf(cell, false);
  uvec4 head = texelFetch(cellHeads, slot);
  return slot < 0 ? 0.0 : wide(head.y, head.z);
}

int numberOf(ivec3 cell) {
  return cell.x + int(sides.x) * (cell.y + int(sides.y) * cell.z);
}

void main() {
  int index = first + int(gl_GlobalInvocationID.x) * stride;
  uvec4 point = texelFetch(loosePoints, index);
  uint details = texelFetch(looseDetails, index).x;
  uint weight = details >> 16;
  vec4 own = vec4(uintBitsToFloat(point.xyz), 1);
  vec3 place = vec3(dot(map[0], own), dot(map[1], own), dot(map[2], own));
#ifdef OPEN
  if (nearBits != 0) place = vec3(place.xy / place.z, place.z > 0.0 ? float(floatBitsToInt(place.z) - nearBits) * levelsPerBit : -1.0);
  if (!(all(greaterThanEqual(place, vec3(0))) && all(lessThan(place, sides)))) return;
#endif
  if (index >= end) return;
  ivec3 steps = clamp(ivec3(place * float(ONE)), ivec3(0), (ivec3(sides) << BITS) - 1);
  ivec3 cell = steps >> BITS;
#ifdef CLUSTER
  int slot = slotOf(numberOf(cell), true);
  if (slot < 0) return;
  ADD(heads, 4 * slot + 1, weight);
#else
  ivec3 offsets = (steps & (ONE - 1)) - ONE / 2;
  ivec3 sizes = offsets ^ (offsets >> 31);
  ivec3 faces = sizes << 3 | ivec3(0, 2, 4) | ((offsets >> 31) & 1);
  int largest = max(faces.x, max(faces.y, faces.z));
  int offset = largest >> 3;
  bool moved = false;
#ifdef MOVE
  ivec3 towards = ivec3(equal(faces, ivec3(largest))) * (1 - 2 * (largest & 1));
  ivec3 neighbour = clamp(cell + towards, ivec3(0), ivec3(sides) - 1);
  float here = densityOf(numberOf(cell));
  float there = densityOf(numberOf(neighbour));
  float share = there / (here + there);
#ifdef BENT
  share = share > 0.0 ? pow(share, gamma) : 0.0;
#endif
  moved = here > there && offset > int(float(ONE) * max(lowerBound, share));
  cell = moved ? neighbour : cell;
  offsets -= moved ? towards * ONE : ivec3(0);
  offset = moved ? ONE : offset;
#endif
  int slot = slotOf(numberOf(cell), true);
  if (slot < 0) return;
  int at = 16 * slot;
  uvec3 position = weight * uvec3(offsets + ONE);
  uvec3 colour = (uvec3(point.w) >> uvec3(16, 8, 0)) & 255u;
  atomicAdd(sums[at], 1u);
  if (moved) atomicAdd(sums[at + 1], 1u);
  ADD(sums, at + 2, weight);
  ADD(sums, at + 4, position.x);
  ADD(sums, at + 6, position.y);
  ADD(sums, at + 8, position.z);
  ADD(sums, at + 10, colour.r);
  ADD(sums, at + 12, colour.g);
  ADD(sums, at + 14, colour.b);
  // Few points beat the best so far, and every write takes the densities beside it out of other cores' caches.
  uint central = uint((ONE - offset) >> 8) << 24 | (point.w >> 24) << 16 | (details & 0xFFFFu);
  if (central > heads[4 * slot + 3]) atomicMax(heads[4 * slot + 3], central);
#endif
}

#endif
