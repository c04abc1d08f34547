package qacluster.engine.plan;

/** How a fit uses the cluster. The sizes are estimates; traffic is for one exchange. */
public record Plan(
    int replicas,
    int shards,
    int exchangeEvery,
    long executorBytes,
    long driverBytes,
    long trafficBytes) {}
