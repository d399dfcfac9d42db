/** Curvilinear clustering on the CPU, and the shape of each point's neighbourhood. */
@NullMarked
package polder.cloud.cluster;

import org.jspecify.annotations.NullMarked;
