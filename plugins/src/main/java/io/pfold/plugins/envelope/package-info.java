/** The built-in envelopes, which focus a step on a range of a series. */
package io.pfold.plugins.envelope;
