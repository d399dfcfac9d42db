/** The JavaFX node that shows the renderer's frames. */
@NullMarked
package polder.gl.view;

import org.jspecify.annotations.NullMarked;
