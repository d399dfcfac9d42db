/** The 2D map, and the tools that draw and edit shapes on it and on the 3D view. */
@NullMarked
package polder.map;

import org.jspecify.annotations.NullMarked;
