/** Vector files and map images, to and from layers. */
@NullMarked
package polder.vector;

import org.jspecify.annotations.NullMarked;
