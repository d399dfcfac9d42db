/** Builds an index on many machines: the driver and the tasks that Spark runs. */
@NullMarked
package polder.cloud.index.internal.distributed;

import org.jspecify.annotations.NullMarked;
