/** Internal: the first labels of points. */
@NullMarked
package qacluster.model.seeding;

import org.jspecify.annotations.NullMarked;
