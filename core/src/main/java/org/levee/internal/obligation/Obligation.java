package org.levee.internal.obligation;

import java.io.Serializable;

/** For every point z of a domain, an inequality holds between z and its successor. */
public record Obligation(Domain domain, Successor successor, Inequality inequality)
    implements Serializable {}
