package qacluster.anneal;

/** How the likeness of two replicas is measured. */
public enum Similarity {
  /** The purity of equation 12. */
  PURITY,

  /** The purity with each row's maximum held where it was at the exchange. */
  HELD_PURITY,

  /** Equation 10, after the labels have been matched. */
  OVERLAP
}
