/** Work that the window and the command line share, and that is no part of the public interface. */
@NullMarked
package polder.app.work.internal;

import org.jspecify.annotations.NullMarked;
