/** The map and the 3D view of the open project, with sections and viewpoints. */
@NullMarked
package polder.app.ui.internal.views;

import org.jspecify.annotations.NullMarked;
