/** What the readers, the index and their callers share. */
@NullMarked
package polder.cloud;

import org.jspecify.annotations.NullMarked;
