package qacluster.anneal.moves;

import java.util.Optional;

/**
 * Grafts that need no relaxing. Where topics are distinct, a replica ends with a few of them joined
 * in pairs and as many others doubled or empty, and each replica errs on different ones. So the
 * base splits a topic the way a donor does, and frees a label by merging two that the donors keep
 * together.
 */
final class TopicGrafts implements Move {
  @Override
  public String name() {
    return "graft";
  }

  @Override
  public boolean pays(int replicas, boolean openK) {
    return replicas > 1;
  }

  @Override
  public Optional<Judging> judging() {
    return Optional.of(Judging.AT_ONCE);
  }

  @Override
  public Proposer proposer(RingComparison ring) {
    return new TopicGraftProposer(ring);
  }
}
