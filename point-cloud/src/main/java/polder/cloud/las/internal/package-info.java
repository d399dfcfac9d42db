/** Converts heights between the units of tiles. */
@NullMarked
package polder.cloud.las.internal;

import org.jspecify.annotations.NullMarked;
