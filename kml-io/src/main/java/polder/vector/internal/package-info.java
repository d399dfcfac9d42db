/** What other modules read from vector files, besides layers. */
@NullMarked
package polder.vector.internal;

import org.jspecify.annotations.NullMarked;
