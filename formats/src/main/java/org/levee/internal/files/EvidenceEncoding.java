package org.levee.internal.files;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;

/** How one kind of evidence stands in a certificate, where the name of the bound tells the kind. */
interface EvidenceEncoding {
  /** Returns the first kind that serves a bound. */
  static EvidenceEncoding of(String bound) {
    return Stream.of(new CoverEncoding(), new ScenarioEncoding())
        .filter(kind -> kind.serves(bound))
        .findFirst()
        .orElseThrow();
  }

  boolean serves(String bound);

  /**
   * Adds the fields of this kind. A result may name the bound and yet hold no evidence.
   *
   * @param figures the fields before {@code margin}, for people to read
   * @param bound those of {@code bound}, after its name
   * @param proof those that end the certificate, which may be long
   */
  void write(
      Result result,
      Map<String, Object> figures,
      Map<String, Object> bound,
      Map<String, Object> proof);

  /** Reads the evidence, which is present if the certificate has a margin. */
  Optional<Evidence> read(Cursor certificate, Problem problem, Optional<Knowledge> knowledge);

  /** Refuses figures with which this kind cannot claim safety. */
  void requireSupportForClaim(Cursor certificate, Result result);
}
