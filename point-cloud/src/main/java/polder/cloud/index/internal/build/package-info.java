/** The stages that turn tiles into an index: spilling, planning and building chunks. */
@NullMarked
package polder.cloud.index.internal.build;

import org.jspecify.annotations.NullMarked;
