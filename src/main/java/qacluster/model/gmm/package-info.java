/** Internal: the collapsed Gaussian mixture. */
@NullMarked
package qacluster.model.gmm;

import org.jspecify.annotations.NullMarked;
