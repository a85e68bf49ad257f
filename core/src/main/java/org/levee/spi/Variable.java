package org.levee.spi;

import java.io.Serializable;

/**
 * A state or an input.
 *
 * @param name the user's name for it, which may be any text
 * @param range its side of the state box X or of the input box
 */
public record Variable(String name, Interval range) implements Serializable {}
