/** What the maps of a flood show. */
@NullMarked
package polder.app.work.internal.maps;

import org.jspecify.annotations.NullMarked;
