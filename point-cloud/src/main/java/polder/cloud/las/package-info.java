/** Reads and writes LAS and LAZ files. */
@NullMarked
package polder.cloud.las;

import org.jspecify.annotations.NullMarked;
