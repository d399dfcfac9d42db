/** Records the use of cache entries. */
@NullMarked
package polder.cloud.index.internal.cache;

import org.jspecify.annotations.NullMarked;
