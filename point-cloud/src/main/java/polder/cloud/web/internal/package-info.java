/** Reads files from web servers. Not for use outside Polder. */
@NullMarked
package polder.cloud.web.internal;

import org.jspecify.annotations.NullMarked;
