/** The texts of the interface, in English and Dutch. */
@NullMarked
package polder.app.work.internal.text;

import org.jspecify.annotations.NullMarked;
