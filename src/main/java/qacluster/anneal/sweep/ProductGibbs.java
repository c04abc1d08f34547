package qacluster.anneal.sweep;

import java.util.Arrays;
import qacluster.model.ProductChain;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Weights;

/** The conditional from a {@link ProductChain}. It tests for staying first, as most items do. */
final class ProductGibbs implements Gibbs {
  private final ProductChain chain;
  private final Neighbour[] neighbours;
  private final Weights weights;
  private final int stride;

  /** Ones with a zero in the middle: the right window of it blanks an item's own cluster. */
  private final float[] keep;

  ProductGibbs(ProductChain chain, Neighbour[] neighbours, int k, double coupling) {
    this.chain = chain;
    this.neighbours = neighbours;
    weights = new Weights(k);
    stride = Kernels.stride(k);
    keep = new float[2 * stride];
    Arrays.fill(keep, 1);
    keep[stride] = 0;
    for (Neighbour neighbour : neighbours) {
      neighbour.express(1, (float) Math.exp(coupling));
    }
  }

  @Override
  public int draw(int item, int own, long random) {
    float stay = chain.weigh(item, own);
    if (neighbours.length == 0) {
      Kernels.BEST.product(
          chain.firstRow(), chain.secondRows(), chain.secondRowAt(), keep, stride - own, weights);
    } else {
      Neighbour left = neighbours[0];
      Neighbour right = neighbours[1];
      stay *= left.ownGain(item, own) * right.ownGain(item, own);
      Kernels.BEST.product(
          chain.firstRow(),
          chain.secondRows(),
          chain.secondRowAt(),
          keep,
          stride - own,
          left.gains(),
          left.gainsAt(item),
          right.gains(),
          right.gainsAt(item),
          weights);
    }
    return weights.draw(own, stay, random);
  }

  @Override
  public void move(int item, int from, int to) {
    chain.move(item, from, to);
  }
}
