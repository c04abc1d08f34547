/** Internal: the normalized cut of a graph. */
@NullMarked
package qacluster.model.spectral;

import org.jspecify.annotations.NullMarked;
