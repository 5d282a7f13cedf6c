package io.pfold.core.outcome;

/** A record whose components are written among the keys of the record that holds it. */
interface Inline {}
