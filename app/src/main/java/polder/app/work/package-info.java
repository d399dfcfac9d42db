/** What the window and the command line both do to data. Nothing here needs a display. */
@NullMarked
package polder.app.work;

import org.jspecify.annotations.NullMarked;
