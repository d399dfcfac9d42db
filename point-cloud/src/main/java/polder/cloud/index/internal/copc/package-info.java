/** Reads COPC files node by node, in place of an index. */
@NullMarked
package polder.cloud.index.internal.copc;

import org.jspecify.annotations.NullMarked;
