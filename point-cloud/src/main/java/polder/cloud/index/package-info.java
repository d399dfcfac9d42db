/**
 * The index: a tree of nodes, each an even sample of what lies below it, in the layout that the GPU
 * reads.
 */
@NullMarked
package polder.cloud.index;

import org.jspecify.annotations.NullMarked;
