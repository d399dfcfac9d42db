/** What a run of flowing water leaves behind. */
@NullMarked
package polder.flood.internal.result;

import org.jspecify.annotations.NullMarked;
