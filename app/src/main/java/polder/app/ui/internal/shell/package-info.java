/** The menu bar and the tool bar that every subject adds to, and the preferences. */
@NullMarked
package polder.app.ui.internal.shell;

import org.jspecify.annotations.NullMarked;
