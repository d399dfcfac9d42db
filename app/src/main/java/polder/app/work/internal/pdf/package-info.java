/** Page layout for PDF reports. */
@NullMarked
package polder.app.work.internal.pdf;

import org.jspecify.annotations.NullMarked;
