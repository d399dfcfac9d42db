/** The colours of points, and the themes and map styles that lie beside them as resources. */
@NullMarked
package polder.styles;

import org.jspecify.annotations.NullMarked;
