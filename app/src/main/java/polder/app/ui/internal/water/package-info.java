/** The project's flood: its controls, and its results on the map and in figures. */
@NullMarked
package polder.app.ui.internal.water;

import org.jspecify.annotations.NullMarked;
