/** The window. */
@NullMarked
package polder.app.ui;

import org.jspecify.annotations.NullMarked;
