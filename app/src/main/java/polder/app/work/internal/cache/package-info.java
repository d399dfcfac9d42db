/** Keeps the cache within its limit. */
@NullMarked
package polder.app.work.internal.cache;

import org.jspecify.annotations.NullMarked;
