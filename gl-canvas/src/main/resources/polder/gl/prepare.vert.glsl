#include "prepare.glsl"

uniform int job;
flat out uvec4 ready;

void main() {
  ready = prepare(texelFetch(jobs, firstJob + 2 * job), texelFetch(jobs, firstJob + 2 * job + 1), gl_VertexID);
  gl_Position = vec4(0);
}
