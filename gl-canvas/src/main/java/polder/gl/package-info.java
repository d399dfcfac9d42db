/**
 * The offscreen renderer. All of OpenGL stays in this package, on the thread that made the context.
 */
@NullMarked
package polder.gl;

import org.jspecify.annotations.NullMarked;
