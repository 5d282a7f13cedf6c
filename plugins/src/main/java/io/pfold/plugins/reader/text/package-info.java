/** Readers of coordinates and topologies in text. */
package io.pfold.plugins.reader.text;
