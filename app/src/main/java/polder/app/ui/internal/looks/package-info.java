/** How the points are drawn: colours, shading and clusters, with their panel and legend. */
@NullMarked
package polder.app.ui.internal.looks;

import org.jspecify.annotations.NullMarked;
