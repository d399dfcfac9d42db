/** Controls, dialogs, messages and background work, which know nothing of a project. */
@NullMarked
package polder.app.ui.internal.controls;

import org.jspecify.annotations.NullMarked;
