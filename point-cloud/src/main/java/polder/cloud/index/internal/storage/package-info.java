/** The files of an index, and the layout of their records. */
@NullMarked
package polder.cloud.index.internal.storage;

import org.jspecify.annotations.NullMarked;
