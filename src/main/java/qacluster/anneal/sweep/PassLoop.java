package qacluster.anneal.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import qacluster.anneal.Energies;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.model.TopicObjective;

/**
 * The passes of some requests, made side by side: sweep, recount, keep the lowest labels, and at
 * the end measure. A whole replica runs it inside its task; sharded replicas run it on the driver,
 * with a Spark job for each pass.
 */
public final class PassLoop {
  /** Items whose costs one round of calibration looks at, over all replicas. */
  private static final int SAMPLED_ITEMS = 1024;

  /** The driver weighs each of their costs many times, so a large k gets fewer. */
  private static final int SAMPLED_COSTS = 50_000;

  private static final int MIN_SAMPLED_ITEMS = 128;

  private PassLoop() {}

  /** The labels of the requests' slots, wherever they live. */
  public interface Workspace {
    /** Makes the pass with this index of each request. */
    List<PassCounts> sweep(List<SweepRequest> requests, int pass);

    /** Of the slot's present labels on all the data. */
    Statistics statistics(int slot);

    double energy(int slot);

    void keepAsBest(int slot);

    /** For each request, {@link Sweeper#sampleCosts}. */
    List<double[]> sampleCosts(List<SweepRequest> requests);
  }

  /** Each request's part of the calibration's sample. */
  public static int sampledItems(int requests, int k) {
    return (Math.min(SAMPLED_ITEMS, Math.max(MIN_SAMPLED_ITEMS, SAMPLED_COSTS / k)) + requests - 1)
        / requests;
  }

  /** Either all requests have passes, or none has; then their labels are only measured. */
  public static Replicas.Round run(
      Objective<?> model, Workspace workspace, List<SweepRequest> requests, double bestEnergy) {
    List<Progress> all = requests.stream().map(Progress::new).toList();
    boolean sweeps = !requests.get(0).passes().isEmpty();
    double lowest = bestEnergy;
    List<Progress> active = all;
    for (int pass = 0; !active.isEmpty(); pass++) {
      List<PassCounts> counts =
          sweeps
              ? workspace.sweep(active.stream().map(one -> one.request).toList(), pass)
              : List.of();
      for (int i = 0; i < active.size(); i++) {
        Progress one = active.get(i);
        one.energy = workspace.energy(one.request.slot());
        if (sweeps) {
          one.add(counts.get(i));
        }
        if (Energies.isLower(one.energy, lowest)) {
          lowest = one.energy;
          workspace.keepAsBest(one.request.slot());
        }
      }
      active = active.stream().filter(one -> !one.request.isOver(one.steps)).toList();
    }
    Iterator<double[]> probes = probe(model, workspace, requests).iterator();
    return new Replicas.Round(
        all.stream().map(one -> new SweepResult(one.energy, one.steps, probes.next())).toList(),
        lowest);
  }

  private static List<double[]> probe(
      Objective<?> model, Workspace workspace, List<SweepRequest> requests) {
    Stream<Statistics> statistics =
        requests.stream().map(request -> workspace.statistics(request.slot()));
    return switch (requests.get(0).probe()) {
      case NONE -> Collections.nCopies(requests.size(), new double[0]);
      case COSTS -> workspace.sampleCosts(requests);
      case SIZES -> statistics.map(model::sizes).toList();
      case PRIORS -> statistics.map(((TopicObjective<?>) model)::learnPriors).toList();
    };
  }

  private static final class Progress {
    final SweepRequest request;
    final List<SweepResult.Step> steps = new ArrayList<>();
    double energy;

    Progress(SweepRequest request) {
      this.request = request;
    }

    void add(PassCounts counts) {
      steps.add(
          new SweepResult.Step(
              energy,
              (double) counts.visited() / counts.items(),
              (double) counts.moved() / counts.items()));
    }
  }
}
