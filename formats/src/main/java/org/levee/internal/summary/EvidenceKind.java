package org.levee.internal.summary;

import java.util.Optional;
import java.util.function.Function;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;

/** One entry in a list of kinds of evidence: its type, and the view that shows it. */
public record EvidenceKind<E extends Evidence, V>(Class<E> type, Function<E, V> view) {
  /** Returns the view of a result's evidence, if that is of this kind. */
  public Optional<V> of(Result result) {
    return result.evidence().filter(type::isInstance).map(type::cast).map(view);
  }
}
