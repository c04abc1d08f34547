/** Internal: the collapsed mixture of multinomials. */
@NullMarked
package qacluster.model.dmm;

import org.jspecify.annotations.NullMarked;
