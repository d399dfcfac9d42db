/** The workshop server as the facilitator sees it, and the projector window. */
@NullMarked
package polder.app.ui.internal.workshop;

import org.jspecify.annotations.NullMarked;
