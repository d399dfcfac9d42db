/** The controls that set a flood event, and its marks on the map. */
@NullMarked
package polder.app.ui.internal.water.event;

import org.jspecify.annotations.NullMarked;
