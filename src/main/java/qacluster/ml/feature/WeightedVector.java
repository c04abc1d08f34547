package qacluster.ml.feature;

import org.apache.spark.ml.linalg.Vector;

/** A row's features, and how many equal rows it stands for. */
record WeightedVector(Vector vector, double weight) {}
