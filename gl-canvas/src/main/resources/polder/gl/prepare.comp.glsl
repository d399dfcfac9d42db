// Prepares one page for each work group. With NEW_YEAR, only the few points that the year concerns.

#include "prepare.glsl"

#define PAGE 512
#ifdef NEW_YEAR
#define THREADS 32
#else
// Software OpenGL ends a shader after 65,535 turns of all its loops, so each thread takes few points.
#define THREADS 256
#endif

layout(local_size_x = THREADS) in;
layout(binding = 0, rgba32ui) uniform writeonly uimageBuffer ready;
layout(binding = 1, r32ui) uniform uimageBuffer years;
uniform int firstGroup;

void main() {
  int job = firstJob + 2 * (firstGroup + int(gl_WorkGroupID.x));
  ivec4 page = texelFetch(jobs, job);
  ivec4 batch = texelFetch(jobs, job + 1);
  int thread = int(gl_LocalInvocationID.x);
  int due = 0; // a bit for each of this thread's points
  for (int round = 0; round < PAGE / THREADS; round++) {
    int index = round * THREADS + thread;
    bool holds = false;
#ifdef NEW_YEAR
    uint valid = imageLoad(years, page.x + index).x;
    holds = batch.z != 0 && year >= int(valid & 0xFFFFu) && year < int(valid >> 16);
#endif
    due |= int(index < page.y && !holds) << round;
  }
  for (; due != 0; due &= due - 1) {
    int index = findLSB(due) * THREADS + thread;
    imageStore(ready, page.x + index, prepare(page, batch, index));
#ifndef BARE
    imageStore(years, page.x + index, uvec4(validFor.x | validFor.y << 16));
#endif
  }
}
