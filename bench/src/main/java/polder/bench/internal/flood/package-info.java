/**
 * The cases of the flood benchmark, and the two programs that run them. Nothing here is promised to
 * stay.
 */
@NullMarked
package polder.bench.internal.flood;

import org.jspecify.annotations.NullMarked;
