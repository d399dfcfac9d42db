/** What the benchmarks share. Nothing here is promised to stay. */
@NullMarked
package polder.bench.internal;

import org.jspecify.annotations.NullMarked;
