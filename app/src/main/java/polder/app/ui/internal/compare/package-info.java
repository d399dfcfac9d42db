/** The comparison of scenarios, side by side and in a table. */
@NullMarked
package polder.app.ui.internal.compare;

import org.jspecify.annotations.NullMarked;
