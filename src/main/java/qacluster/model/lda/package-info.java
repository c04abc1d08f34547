/** Internal: collapsed latent Dirichlet allocation. */
@NullMarked
package qacluster.model.lda;

import org.jspecify.annotations.NullMarked;
