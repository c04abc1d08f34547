/** Internal: many centres: finding the nearest, and merging them. */
@NullMarked
package qacluster.model.centres;

import org.jspecify.annotations.NullMarked;
