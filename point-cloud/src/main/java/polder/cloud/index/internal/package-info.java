/** The cache's bookkeeping. No part of the public interface. */
@NullMarked
package polder.cloud.index.internal;

import org.jspecify.annotations.NullMarked;
