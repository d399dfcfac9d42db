/** Moves data into OpenGL's buffers and textures, and manages the driver's memory. */
@NullMarked
package polder.gl.internal;

import org.jspecify.annotations.NullMarked;
