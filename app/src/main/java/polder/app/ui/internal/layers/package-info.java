/** The lists of scenarios and layers, and the inspector of the selected layer. */
@NullMarked
package polder.app.ui.internal.layers;

import org.jspecify.annotations.NullMarked;
